# Alert rules for the admin's /metrics?by=site. docs/monitoring.md shows how to scrape it.
groups:
  - name: sitegate
    rules:
      - alert: SitegateAdminDown
        expr: up{job="sitegate"} == 0
        for: 5m
        labels:
          severity: warning
        annotations:
          summary: "The admin at {{ $labels.instance }} does not answer, so the other alerts are blind."

      - alert: SitegateNoNode
        expr: max(sitegate_nodes_live) == 0
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: "No node has reported to the admin."

      - alert: SitegateSiteHanging
        expr: max by (site) (max_over_time(sitegate_site_attention{kind="hanging"}[1m])) == 1
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: "Requests to {{ $labels.site }} get no answer."

      - alert: SitegateSiteFailing
        expr: |
          sum by (site, app) (increase(sitegate_site_requests_total{outcome="failed"}[5m])) >= 5
          and
          sum by (site, app) (rate(sitegate_site_requests_total{outcome="failed"}[5m]))
            / sum by (site, app) (rate(sitegate_site_requests_total{outcome=~"passed|failed"}[5m])) >= 0.1
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: '{{ $labels.app }} fails for {{ or $labels.site "the less busy sites" }}.'

      - alert: SitegateSiteNotStarted
        expr: max by (site) (sitegate_site_attention{kind="not-started"}) == 1
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: "A context of {{ $labels.site }} did not start."

      - alert: SitegateSiteSlow
        expr: max by (site, app) (sitegate_site_p99_seconds) > 2
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.app }} is slow for {{ $labels.site }}: p99 is {{ $value }} s."

      - alert: SitegateSiteLimited
        expr: sum by (site, app) (rate(sitegate_site_requests_total{outcome="limited"}[5m])) > 0
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: '{{ $labels.app }} answers 429 for {{ or $labels.site "the less busy sites" }}.'

      - alert: SitegateNodeTroubled
        expr: max(sitegate_nodes_troubled) > 0
        for: 5m
        labels:
          severity: warning
        annotations:
          summary: "A node reports a problem. The page of nodes says which."

      - alert: SitegateNodeBehind
        expr: max(sitegate_nodes_behind) > 0
        for: 5m
        labels:
          severity: warning
        annotations:
          summary: "A node does not have the latest revision."

      - alert: SitegateWebhookStuck
        expr: max(sitegate_webhooks_stuck) > 0
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: "A webhook's receiver does not take its messages."
