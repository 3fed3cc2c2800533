# From the root of the checkout: docker build --file deploy/Dockerfile --tag superid-server .

FROM rust:1.95-bookworm AS build
WORKDIR /source
COPY . .
RUN --mount=type=cache,target=/usr/local/cargo/registry \
    --mount=type=cache,target=/source/target \
    cargo build --locked --release --package superid-server \
    && cp target/release/superid-server /usr/local/bin/

FROM debian:bookworm-slim
# The roots that the mail server and PostgreSQL are checked against.
COPY --from=build /etc/ssl/certs/ca-certificates.crt /etc/ssl/certs/
COPY --from=build /usr/local/bin/superid-server /usr/local/bin/
RUN install --directory --owner=10001 --group=10001 --mode=0700 /data
# A number, so that Kubernetes can tell that it is not root.
USER 10001:10001
ENV SUPERID_DATA=/data SUPERID_LISTEN=0.0.0.0:8470
# With a read-only root, this is also where SQLite puts its temporary files.
WORKDIR /data
VOLUME /data
EXPOSE 8470
ENTRYPOINT ["superid-server"]
CMD ["serve"]
