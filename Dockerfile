ARG BASE_IMAGE=ubuntu:26.04

FROM ${BASE_IMAGE} AS build
RUN apt-get update && apt-get install -y --no-install-recommends ca-certificates dotnet-sdk-10.0
WORKDIR /source
COPY Directory.Build.props Directory.Packages.props .editorconfig ./
COPY src src
COPY docs docs
COPY wwwroot-assets wwwroot-assets
# The distribution's SDK may give other warnings than the one that CI uses.
RUN dotnet publish src/Studio.Web --output /app -p:UseAppHost=false -p:TreatWarningsAsErrors=false

FROM ${BASE_IMAGE}
RUN apt-get update \
    && apt-get install -y --no-install-recommends aspnetcore-runtime-10.0 ca-certificates curl \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --user-group --no-create-home --shell /usr/sbin/nologin studio \
    && install -d -o studio -g studio -m 700 /data \
    && printf '#!/bin/sh\nexec dotnet /app/Studio.Web.dll "$@"\n' >/usr/local/bin/auth-studio \
    && chmod 755 /usr/local/bin/auth-studio
COPY --from=build /app /app

ENV STUDIO_DATA_DIR=/data ASPNETCORE_URLS=http://0.0.0.0:5080
USER 10001:10001
WORKDIR /data
VOLUME /data
EXPOSE 5080
HEALTHCHECK --start-period=30s CMD ["curl", "--fail", "--silent", "--noproxy", "*", "http://127.0.0.1:5080/readyz"]
ENTRYPOINT ["auth-studio"]
