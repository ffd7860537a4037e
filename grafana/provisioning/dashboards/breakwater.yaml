apiVersion: 1

providers:
  - name: Breakwater
    folder: Breakwater
    type: file
    options:
      path: /etc/grafana/dashboards
