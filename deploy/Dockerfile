# The build context is the packaged gateway:
#   from a checkout:   docker build -f deploy/Dockerfile -t ais-gateway target/quarkus-app
#   from the archive:  docker build -f deploy/Dockerfile -t ais-gateway gateway
ARG BASE_IMAGE=eclipse-temurin:17-jre
FROM ${BASE_IMAGE}

WORKDIR /opt/ais-gateway
# Libraries first: they change least often. All files stay root's, so the gateway cannot alter them.
COPY lib/ lib/
COPY quarkus/ quarkus/
COPY app/ app/
COPY quarkus-run.jar ./

USER 10001:10001
EXPOSE 8080 9000
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=60", "-XX:+ExitOnOutOfMemoryError", "-jar", "quarkus-run.jar"]
