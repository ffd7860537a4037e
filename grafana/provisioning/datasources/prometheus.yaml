apiVersion: 1

datasources:
  - name: Prometheus
    uid: breakwater-prometheus
    type: prometheus
    access: proxy
    url: http://prometheus:9090
    isDefault: true
    jsonData:
      # Prometheus's scrape_interval, from which Grafana derives the window of each rate.
      timeInterval: 15s
