rule_files: [rules.yaml]
tests:
  - name: AisBankRefusesUs ignores refusals that concern one customer
    interval: 1m
    input_series:
      - {series: 'ais_bank_calls_total{job="ais-gateway", bank="snsbank", outcome="misconfigured"}', values: 0x10 1+1x10}
      - {series: 'ais_bank_calls_total{job="ais-gateway", bank="asnbank", outcome="refused"}', values: 0+5x21}
    alert_rule_test:
      - {eval_time: 10m, alertname: AisBankRefusesUs, exp_alerts: []}
      - eval_time: 15m
        alertname: AisBankRefusesUs
        exp_alerts:
          - exp_labels: {severity: critical, job: ais-gateway, bank: snsbank}
            exp_annotations:
              summary: snsbank refuses our client secret or certificate.
              runbook_url: docs/runbook.md#aisbankrefusesus

  - name: AisBankBreakerOpen holds while the breaker tries again
    interval: 1m
    input_series:
      - {series: 'ais_bank_breaker_state{job="ais-gateway", bank="snsbank", endpoint="token"}', values: 2x4 1 2x9}
      - {series: 'ais_bank_breaker_state{job="ais-gateway", bank="snsbank", endpoint="data"}', values: 0x15}
    alert_rule_test:
      - {eval_time: 9m, alertname: AisBankBreakerOpen, exp_alerts: []}
      - eval_time: 11m
        alertname: AisBankBreakerOpen
        exp_alerts:
          - exp_labels: {severity: warning, job: ais-gateway, bank: snsbank, endpoint: token}
            exp_annotations:
              summary: token calls to snsbank are held back because they keep failing.
              runbook_url: docs/runbook.md#aisbankbreakeropen

  - name: AisBankErrors fires for the brand that fails
    interval: 1m
    input_series:
      - {series: 'ais_bank_calls_total{job="ais-gateway", bank="snsbank", outcome="success"}', values: 0+75x30}
      - {series: 'ais_bank_calls_total{job="ais-gateway", bank="snsbank", outcome="timeout"}', values: 0+25x30}
      - {series: 'ais_bank_calls_total{job="ais-gateway", bank="asnbank", outcome="refused"}', values: 0+50x30}
      - {series: 'ais_bank_calls_total{job="ais-gateway", bank="asnbank", outcome="timeout"}', values: 0+1x30}
    alert_rule_test:
      - {eval_time: 10m, alertname: AisBankErrors, exp_alerts: []}
      - eval_time: 25m
        alertname: AisBankErrors
        exp_alerts:
          - exp_labels: {severity: warning, job: ais-gateway, bank: snsbank}
            exp_annotations:
              summary: 25% of calls to snsbank fail.
              runbook_url: docs/runbook.md#aisbankerrors

  - name: AisCertificateExpiresSoon sees a replica that still has the old certificate
    interval: 1m
    input_series:
      - {series: 'ais_bank_certificate_days_left{job="ais-gateway", bank="snsbank", instance="a"}', values: 44x70}
      - {series: 'ais_bank_certificate_days_left{job="ais-gateway", bank="snsbank", instance="b"}', values: 365x70}
      - {series: 'ais_bank_certificate_days_left{job="ais-gateway", bank="asnbank", instance="a"}', values: 46x70}
    alert_rule_test:
      - {eval_time: 50m, alertname: AisCertificateExpiresSoon, exp_alerts: []}
      - eval_time: 65m
        alertname: AisCertificateExpiresSoon
        exp_alerts:
          - exp_labels: {severity: warning, job: ais-gateway, bank: snsbank}
            exp_annotations:
              summary: The certificate for snsbank has 44 days left.
              runbook_url: docs/runbook.md#aiscertificateexpiressoon

  - name: AisCertificateAboutToExpire fires in the last week
    interval: 1m
    input_series:
      - {series: 'ais_bank_certificate_days_left{job="ais-gateway", bank="snsbank"}', values: 6x20}
      - {series: 'ais_bank_certificate_days_left{job="ais-gateway", bank="asnbank"}', values: 8x20}
    alert_rule_test:
      - {eval_time: 5m, alertname: AisCertificateAboutToExpire, exp_alerts: []}
      - eval_time: 15m
        alertname: AisCertificateAboutToExpire
        exp_alerts:
          - exp_labels: {severity: critical, job: ais-gateway, bank: snsbank}
            exp_annotations:
              summary: The certificate for snsbank has 6 days left.
              runbook_url: docs/runbook.md#aiscertificateabouttoexpire
