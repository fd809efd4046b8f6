FROM ubuntu:24.04 AS build
RUN apt-get update \
  && apt-get install --yes --no-install-recommends ca-certificates dotnet-sdk-10.0 \
  && rm -rf /var/lib/apt/lists/*
WORKDIR /source
COPY . .
RUN dotnet publish src/Cli --configuration Release --output /opt/ogive

FROM ubuntu:24.04
RUN apt-get update \
  && apt-get install --yes --no-install-recommends ca-certificates aspnetcore-runtime-10.0 \
  && rm -rf /var/lib/apt/lists/* \
  && install --directory --owner=10001 --group=10001 --mode=700 /var/lib/ogive
COPY --from=build /opt/ogive /opt/ogive
ENV PATH=/opt/ogive:$PATH DOTNET_ROOT=/usr/lib/dotnet HOME=/tmp OGIVE_LISTEN=0.0.0.0
# Without --postgres, the store is ogive-data in this folder. Mount a volume here to keep it.
WORKDIR /var/lib/ogive
USER 10001:10001
EXPOSE 7450 7480
ENTRYPOINT ["ogive"]
CMD ["serve"]
