rule_files: [rules.yaml]
tests:
  - name: AisGatewayDown fires only when the last replica is gone
    interval: 1m
    input_series:
      - {series: 'up{job="ais-gateway", instance="a"}', values: 0x20}
      - {series: 'up{job="ais-gateway", instance="b"}', values: 1x10 0x9}
    alert_rule_test:
      - {eval_time: 10m, alertname: AisGatewayDown, exp_alerts: []}
      - eval_time: 15m
        alertname: AisGatewayDown
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: No replica answers. The API is down and no token is refreshed.
              runbook_url: docs/runbook.md#aisgatewaydown

  - name: AisStoreDown fires for the store that one replica cannot reach
    interval: 1m
    input_series:
      - {series: 'ais_store_up{job="ais-gateway", instance="a", store="redis"}', values: 0x10}
      - {series: 'ais_store_up{job="ais-gateway", instance="b", store="redis"}', values: 1x10}
      - {series: 'ais_store_up{job="ais-gateway", instance="a", store="postgresql"}', values: 1x10}
    alert_rule_test:
      - {eval_time: 1m, alertname: AisStoreDown, exp_alerts: []}
      - eval_time: 3m
        alertname: AisStoreDown
        exp_alerts:
          - exp_labels: {severity: critical, job: ais-gateway, store: redis}
            exp_annotations:
              summary: A replica cannot reach redis.
              runbook_url: docs/runbook.md#aisstoredown

  - name: AisApiErrors counts server errors and not refused requests
    interval: 1m
    input_series:
      - {series: 'http_server_requests_seconds_count{job="ais-gateway", status="404"}', values: 0+90x50}
      - {series: 'http_server_requests_seconds_count{job="ais-gateway", status="503"}', values: 0x20 10+10x29}
    alert_rule_test:
      - {eval_time: 20m, alertname: AisApiErrors, exp_alerts: []}
      - eval_time: 40m
        alertname: AisApiErrors
        exp_alerts:
          - exp_labels: {severity: warning, job: ais-gateway}
            exp_annotations:
              summary: 10% of API requests fail.
              runbook_url: docs/runbook.md#aisapierrors

  - name: AisFleetMetricsMissing fires when no replica reports
    interval: 1m
    input_series:
      - {series: 'ais_fleet_reporter{job="ais-gateway", instance="a"}', values: 0x40}
      - {series: 'ais_fleet_reporter{job="ais-gateway", instance="b"}', values: 1x20 0x19}
    alert_rule_test:
      - {eval_time: 20m, alertname: AisFleetMetricsMissing, exp_alerts: []}
      - eval_time: 35m
        alertname: AisFleetMetricsMissing
        exp_alerts:
          - exp_labels: {severity: warning, job: ais-gateway}
            exp_annotations:
              summary: No replica reports the fleet gauges, so stale data and backlogs raise no alert.
              runbook_url: docs/runbook.md#aisfleetmetricsmissing

  - name: AisRedisLosesData lets one rebuild of all brands pass
    interval: 1m
    input_series:
      - {series: 'ais_redis_rebuilds_total{job="ais-gateway", bank="snsbank"}', values: 0x60 1x19 2x9 3x9}
      - {series: 'ais_redis_rebuilds_total{job="ais-gateway", bank="asnbank"}', values: 0x60 1x19 2x9 3x9}
      - {series: 'ais_redis_rebuilds_total{job="ais-gateway", bank="regiobank"}', values: 0x60 1x19 2x9 3x9}
    alert_rule_test:
      - {eval_time: 75m, alertname: AisRedisLosesData, exp_alerts: []}
      - eval_time: 95m
        alertname: AisRedisLosesData
        exp_alerts:
          - exp_labels: {severity: warning, job: ais-gateway}
            exp_annotations:
              summary: Redis had to be rebuilt from PostgreSQL three times or more in an hour.
              runbook_url: docs/runbook.md#aisredislosesdata

  - name: AisUnsealFailures fires on the first failure
    interval: 1m
    input_series:
      - {series: 'ais_unseal_failures_total{job="ais-gateway", instance="a"}', values: 0x10 1x5}
    alert_rule_test:
      - {eval_time: 10m, alertname: AisUnsealFailures, exp_alerts: []}
      - eval_time: 12m
        alertname: AisUnsealFailures
        exp_alerts:
          - exp_labels: {severity: critical, job: ais-gateway}
            exp_annotations:
              summary: Stored tokens cannot be opened with the configured encryption keys.
              runbook_url: docs/runbook.md#aisunsealfailures
