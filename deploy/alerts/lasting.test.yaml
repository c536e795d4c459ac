# Alerts that wait for hours, evaluated less often to keep the test quick.
evaluation_interval: 30m
rule_files: [rules.yaml]
tests:
  - name: AisRevocationsStuck waits out an outage of some hours
    interval: 1m
    input_series:
      - {series: 'ais_revocations_pending{job="ais-gateway", bank="snsbank"}', values: 2x370}
      - {series: 'ais_revocations_pending{job="ais-gateway", bank="asnbank"}', values: 2x200 0x169}
    alert_rule_test:
      - {eval_time: 5h, alertname: AisRevocationsStuck, exp_alerts: []}
      - eval_time: 365m
        alertname: AisRevocationsStuck
        exp_alerts:
          - exp_labels: {severity: warning, job: ais-gateway, bank: snsbank}
            exp_annotations:
              summary: Consents of closed connections are still not deleted at snsbank.
              runbook_url: docs/runbook.md#aisrevocationsstuck

  - name: AisRowsInConflict gives later syncs a day to settle it
    interval: 1m
    input_series:
      - {series: 'ais_rows_in_conflict{job="ais-gateway", bank="snsbank"}', values: 1x1500}
      - {series: 'ais_rows_in_conflict{job="ais-gateway", bank="asnbank"}', values: 1x600 0x899}
    alert_rule_test:
      - {eval_time: 23h, alertname: AisRowsInConflict, exp_alerts: []}
      - eval_time: 25h
        alertname: AisRowsInConflict
        exp_alerts:
          - exp_labels: {severity: warning, job: ais-gateway, bank: snsbank}
            exp_annotations:
              summary: snsbank gave one reference to different amounts. A payment may show twice.
              runbook_url: docs/runbook.md#aisrowsinconflict

  - name: AisAccountsUnreconciled lets the usual reservations pass
    interval: 1m
    input_series:
      - {series: 'ais_accounts_unreconciled{job="ais-gateway", bank="snsbank"}', values: 400x1500}
      - {series: 'ais_connections{job="ais-gateway", bank="snsbank", status="active"}', values: 1000x1500}
      - {series: 'ais_accounts_unreconciled{job="ais-gateway", bank="asnbank"}', values: 100x1500}
      - {series: 'ais_connections{job="ais-gateway", bank="asnbank", status="active"}', values: 1000x1500}
    alert_rule_test:
      - {eval_time: 23h, alertname: AisAccountsUnreconciled, exp_alerts: []}
      - eval_time: 25h
        alertname: AisAccountsUnreconciled
        exp_alerts:
          - exp_labels: {severity: warning, job: ais-gateway, bank: snsbank}
            exp_annotations:
              summary: Balances and transactions at snsbank disagree for many accounts.
              runbook_url: docs/runbook.md#aisaccountsunreconciled
