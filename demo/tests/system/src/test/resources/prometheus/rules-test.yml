rule_files:
  - ../../../../../../../docs/prometheus-rules.yml
tests:
  - interval: 1m
    input_series:
      - {series: 'sitegate_site_requests_total{site="acme",app="shop",outcome="passed"}', values: 0+10x30}
      - {series: 'sitegate_site_requests_total{site="acme",app="shop",outcome="failed"}', values: 0+10x30}
      - {series: 'sitegate_site_requests_total{site="globex",app="shop",outcome="passed"}', values: 0+1000x30}
      - {series: 'sitegate_site_requests_total{site="globex",app="shop",outcome="failed"}', values: 0+10x30}
      - {series: 'sitegate_site_requests_total{app="shop",outcome="limited"}', values: 0+1x30}
      - {series: 'sitegate_site_attention{site="initech",kind="hanging"}', values: 1x5 stale}
      - {series: 'sitegate_site_attention{site="hooli",kind="not-started"}', values: 1x30}
      - {series: 'sitegate_site_p99_seconds{site="acme",app="shop"}', values: 3x30}
      - {series: 'sitegate_site_p99_seconds{site="globex",app="shop"}', values: 0.2x30}
    alert_rule_test:
      - alertname: SitegateSiteFailing
        eval_time: 10m
        exp_alerts:
          - exp_labels: {severity: critical, site: acme, app: shop}
            exp_annotations: {summary: shop fails for acme.}
      - alertname: SitegateSiteHanging
        eval_time: 4m
        exp_alerts:
          - exp_labels: {severity: critical, site: initech}
            exp_annotations: {summary: Requests to initech get no answer.}
      - alertname: SitegateSiteHanging
        eval_time: 10m
      - alertname: SitegateSiteNotStarted
        eval_time: 4m
        exp_alerts:
          - exp_labels: {severity: critical, site: hooli}
            exp_annotations: {summary: A context of hooli did not start.}
      - alertname: SitegateSiteSlow
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: warning, site: acme, app: shop}
            exp_annotations: {summary: "shop is slow for acme: p99 is 3 s."}
      - alertname: SitegateSiteLimited
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: warning, app: shop}
            exp_annotations: {summary: shop answers 429 for the less busy sites.}
