# Scrapes `tricolour run --serve 9464`. To watch several runs side by side, give each a port and add it below.
global:
  # Runs last seconds or minutes, so the usual minute between scrapes would miss them.
  scrape_interval: 1s

scrape_configs:
  - job_name: tricolour
    static_configs:
      - targets:
          - 127.0.0.1:9464
