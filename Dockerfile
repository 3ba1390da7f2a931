FROM node:20-bookworm-slim AS charts
WORKDIR /src
COPY package.json package-lock.json ./
RUN npm ci --omit=dev --ignore-scripts --no-audit --no-fund

FROM golang:1.26-bookworm AS build
WORKDIR /src
COPY go.mod go.sum ./
RUN go mod download
COPY . .
COPY --from=charts /src/node_modules node_modules
ARG VERSION=devel
ENV CGO_ENABLED=0
RUN cp node_modules/echarts/dist/echarts.min.js static/vendor/ \
 && go build -trimpath -ldflags "-s -w -X main.release=$VERSION" -o /out/ ./cmd/sislab \
 && sh .ci/licences >/out/THIRD-PARTY-LICENCES.txt \
 && mkdir /data /empty

FROM scratch
COPY --from=build /out/ /
COPY --from=build /etc/ssl/certs/ca-certificates.crt /etc/ssl/certs/
COPY --from=build --chown=65532:65532 /data /data
COPY --from=build --chown=65532:65532 /empty /tmp
USER 65532:65532
ENV XDG_DATA_HOME=/data XDG_CACHE_HOME=/data/cache
WORKDIR /data
VOLUME /data
EXPOSE 8080
ENTRYPOINT ["/sislab"]
CMD ["serve", "--addr", ":8080"]
