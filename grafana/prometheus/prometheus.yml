global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files:
  - alerts.yml

scrape_configs:
  # BreakwaterDown looks for this job's name.
  - job_name: breakwater
    static_configs:
      # The service's name in compose.yaml. Elsewhere, list each node's --listen address.
      - targets: ["breakwater:9464"]
