rule_files: [rules.yaml]
tests:
  - name: AisTokenPairsUnsaved names the replica
    interval: 1m
    input_series:
      - {series: 'ais_token_pairs_unsaved{job="ais-gateway", bank="snsbank", instance="a"}', values: 0x5 3x5}
      - {series: 'ais_token_pairs_unsaved{job="ais-gateway", bank="snsbank", instance="b"}', values: 0x11}
    alert_rule_test:
      - {eval_time: 6m, alertname: AisTokenPairsUnsaved, exp_alerts: []}
      - eval_time: 8m
        alertname: AisTokenPairsUnsaved
        exp_alerts:
          - exp_labels: {severity: critical, job: ais-gateway, instance: a}
            exp_annotations:
              summary: a holds new tokens that PostgreSQL has not taken. Do not restart it.
              runbook_url: docs/runbook.md#aistokenpairsunsaved

  - name: AisTokenRefreshesLate fires for the brand whose refreshes wait
    interval: 1m
    input_series:
      - {series: 'ais_token_refresh_lateness_seconds_bucket{job="ais-gateway", bank="snsbank", le="30.0"}', values: 0+10x30}
      - {series: 'ais_token_refresh_lateness_seconds_bucket{job="ais-gateway", bank="snsbank", le="60.0"}', values: 0+100x30}
      - {series: 'ais_token_refresh_lateness_seconds_bucket{job="ais-gateway", bank="snsbank", le="+Inf"}', values: 0+100x30}
      - {series: 'ais_token_refresh_lateness_seconds_bucket{job="ais-gateway", bank="asnbank", le="30.0"}', values: 0+99x30}
      - {series: 'ais_token_refresh_lateness_seconds_bucket{job="ais-gateway", bank="asnbank", le="60.0"}', values: 0+100x30}
      - {series: 'ais_token_refresh_lateness_seconds_bucket{job="ais-gateway", bank="asnbank", le="+Inf"}', values: 0+100x30}
    alert_rule_test:
      - {eval_time: 10m, alertname: AisTokenRefreshesLate, exp_alerts: []}
      - eval_time: 25m
        alertname: AisTokenRefreshesLate
        exp_alerts:
          - exp_labels: {severity: warning, job: ais-gateway, bank: snsbank}
            exp_annotations:
              summary: Token refreshes at snsbank start late, and tokens are close to expiring.
              runbook_url: docs/runbook.md#aistokenrefresheslate

  - name: AisTokenRepliesLost lets a single lost reply pass
    interval: 1m
    input_series:
      - {series: 'ais_token_refreshes_total{job="ais-gateway", bank="snsbank", outcome="reply_lost"}', values: 0x30 1x9 9x9}
    alert_rule_test:
      - {eval_time: 39m, alertname: AisTokenRepliesLost, exp_alerts: []}
      - eval_time: 45m
        alertname: AisTokenRepliesLost
        exp_alerts:
          - exp_labels: {severity: critical, job: ais-gateway, bank: snsbank}
            exp_annotations:
              summary: Replies to token refreshes at snsbank get lost. Each can cost a customer their consent.
              runbook_url: docs/runbook.md#aistokenreplieslost

  - name: AisTokensRejected scales with the number of connections
    interval: 1m
    input_series:
      - {series: 'ais_token_refreshes_total{job="ais-gateway", bank="snsbank", outcome="rejected"}', values: 0x30 40x9}
      - {series: 'ais_connections{job="ais-gateway", bank="snsbank", status="active"}', values: 1000x40}
      - {series: 'ais_token_refreshes_total{job="ais-gateway", bank="asnbank", outcome="rejected"}', values: 0x30 40x9}
      - {series: 'ais_connections{job="ais-gateway", bank="asnbank", status="active"}', values: 50000x40}
    alert_rule_test:
      - {eval_time: 30m, alertname: AisTokensRejected, exp_alerts: []}
      - eval_time: 35m
        alertname: AisTokensRejected
        exp_alerts:
          - exp_labels: {severity: critical, job: ais-gateway, bank: snsbank}
            exp_annotations:
              summary: snsbank rejects many refresh tokens. Those customers have to consent again.
              runbook_url: docs/runbook.md#aistokensrejected
