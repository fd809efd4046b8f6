namespace Ogive.Estimation.Calibration;

/// <summary>How the marginal likelihood is maximised.</summary>
public enum CalibrationMethod
{
    /// <summary>Bock-Aitkin EM over a fixed grid of abilities. For one or two dimensions.</summary>
    Em,

    /// <summary>Metropolis-Hastings Robbins-Monro, which draws abilities instead. For any number of dimensions.</summary>
    Mhrm,
}
