# Build this with `make image`, which compiles the three static binaries first.
# With no base image and no build stage, nothing is pulled from a registry.
FROM scratch

LABEL org.opencontainers.image.title="paretoplan" \
      org.opencontainers.image.description="The paretoplan operator, its solver and its command line" \
      org.opencontainers.image.licenses="Apache-2.0"

COPY bin/image/manager bin/image/paretoplan bin/image/solverd /

USER 65532:65532
ENTRYPOINT ["/manager"]
