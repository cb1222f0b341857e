# Build from the repository's root: docker build -f deploy/Dockerfile -t hydromonitor .
FROM mcr.microsoft.com/dotnet/sdk:10.0.401-noble AS build
WORKDIR /source
COPY .editorconfig BannedSymbols.txt Directory.Build.props Directory.Packages.props global.json ./
COPY src/ src/
RUN dotnet publish src/HydroMonitor -c Release --use-current-runtime --no-self-contained -o /app

# It has no PostgreSQL of its own: set HYDROMONITOR_DATABASE.
FROM mcr.microsoft.com/dotnet/aspnet:10.0.12-noble
COPY --from=build /app /opt/hydromonitor
RUN ln -s /opt/hydromonitor/hydromonitor /usr/local/bin/hydromonitor && install -d -o "$APP_UID" -m 0700 /data
USER $APP_UID
ENV HYDROMONITOR_DATA=/data ASPNETCORE_HTTP_PORTS=
VOLUME /data
EXPOSE 5080

# The image has no curl, and bash can ask for itself.
HEALTHCHECK --start-period=60s CMD ["bash", "-c", "exec 3<>/dev/tcp/127.0.0.1/5080 && printf 'GET /healthz HTTP/1.0\\r\\n\\r\\n' >&3 && head -n 1 <&3 | grep -q ' 200 '"]
ENTRYPOINT ["hydromonitor"]
CMD ["run", "/plants/plant.yaml", "--urls", "http://0.0.0.0:5080"]
