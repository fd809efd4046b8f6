import { Z95, band, bell, diamond, dot, hill, label, line } from '../plots/marks.js';
import { extent, fromZero, plot } from '../plots/plot.js';
import { THETA } from './banks.js';

/** The belief about an examinee after each answer, from the prior on. */
export function posteriorPlots(prior, { steps, maxQuestions }) {
  const beliefs = [{ theta: prior.mean, se: prior.sd }, ...steps];
  const domain = extent([prior.mean - 4 * prior.sd, prior.mean + 4 * prior.sd, ...steps.map(step => step.theta)], 0);
  const within = theta => Math.min(Math.max(theta, domain[0]), domain[1]);
  const curves = beliefs.map(({ theta, se }) => bell(theta, se, domain));
  const fell = index => beliefs[index + 1].theta < beliefs[index].theta;
  return [
    plot({
      title: 'What is known of the ability',
      note: 'The estimate and its standard error as a curve, which answers narrow.',
      legend: [{ label: 'Now' }, { label: 'Earlier', style: 'faint' }, { label: 'Before the test', series: 1 }],
      x: { domain, label: THETA },
      y: { domain: fromZero([1.2 / prior.sd, ...curves.flat().map(([, density]) => density)]), label: 'Density' },
      draw(x, y) {
        const drawn = curves.map(curve => curve.map(([theta, density]) => [x(theta), y(density)]));
        return [drawn.slice(1, -1).map(points => line(points, 0, 'faint')), line(drawn[0], 1), hill(drawn.at(-1), y(0))];
      },
    }),
    plot({
      title: 'Answer by answer',
      note: 'Early answers move the estimate most.',
      legend: [{ label: 'Moved up', mark: 'dot' }, { label: 'Moved down', mark: 'diamond', series: 1 },
        { label: '95% interval', mark: 'bar', style: 'band' }],
      x: { domain: [0, Math.max(Math.min(maxQuestions || 10, 30), steps.length)], whole: true, label: 'Answers' },
      y: { domain, label: THETA },
      draw(x, y) {
        if (steps.length === 0) return label([(x.from + x.to) / 2, (y.from + y.to) / 2 - 8], 'Each answer adds a point here');

        const points = side => beliefs.map(({ theta, se }, index) => [x(index), y(within(theta + side * Z95 * se))]);
        return [band(points(1), points(-1)), line(points(0)),
          points(0).slice(1).map((point, index) => (fell(index) ? diamond : dot)(point, { title: steps[index].item }))];
      },
    }),
  ];
}
