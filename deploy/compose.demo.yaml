# Fills the dashboards without a token:
#   docker compose -f compose.yaml -f deploy/compose.demo.yaml up
services:
  breakwater:
    command: [demo, --keep]
