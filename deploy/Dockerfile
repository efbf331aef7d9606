# From the top of the checkout or of the archive: docker build --file deploy/Dockerfile --tag firstlook:0.3.0 .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN mkdir /opt/firstlook \
    && if [ -f pom.xml ]; then \
        mvn --batch-mode --no-transfer-progress -Dmaven.test.skip=true --projects cli --also-make package \
        && tar -xzf cli/target/firstlook-*.tar.gz --strip-components=1 -C /opt/firstlook; \
    else \
        cp -R bin lib /opt/firstlook; \
    fi

FROM eclipse-temurin:17-jre
RUN apt-get update \
    && apt-get install --yes --no-install-recommends curl \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --user-group --create-home --home-dir /var/lib/firstlook firstlook
COPY --from=build /opt/firstlook /opt/firstlook
ENV PATH=/opt/firstlook/bin:$PATH \
    JAVA_OPTS="-XX:MaxRAMPercentage=67 -XX:+ExitOnOutOfMemoryError"
# Every command looks for firstlook.yaml in its working directory.
WORKDIR /etc/firstlook
USER 10001:10001
EXPOSE 8080 9100
ENTRYPOINT ["firstlook"]
CMD ["run"]
