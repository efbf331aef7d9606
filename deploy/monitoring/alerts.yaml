# Prometheus rules. docs/runbook.md says what to do about each alert.
groups:
  - name: firstlook
    rules:
      - alert: FirstlookFailSafe
        expr: max by (awc) (firstlook_fail_safe) == 1
        for: 1m
        labels: {severity: critical}
        annotations: {summary: "{{ $labels.awc }} is in fail-safe, and nothing can be published"}

      - alert: FirstlookVanished
        expr: max by (awc) (firstlook_vanished) > 0
        labels: {severity: critical}
        annotations: {summary: "{{ $value }} tickets and crews of {{ $labels.awc }} vanished from the OMS at once"}

      - alert: FirstlookNoConnector
        expr: absent(firstlook_connector_active == 1)
        for: 1m
        labels: {severity: critical}
        annotations: {summary: No connector is following the OMS}

      - alert: FirstlookNoAllocator
        expr: absent(firstlook_allocator_lag_records)
        for: 1m
        labels: {severity: critical}
        annotations: {summary: No allocator is running}

      - alert: FirstlookNoConsole
        expr: absent(firstlook_consoles)
        for: 1m
        labels: {severity: critical}
        annotations: {summary: No approval service is running}

      - alert: FirstlookEmergencyWaiting
        expr: max by (awc) (firstlook_allocator_oldest_emergency_seconds) > 600
        labels: {severity: critical}
        annotations: {summary: "An FPS ticket in {{ $labels.awc }} has had no crew for over ten minutes"}

      - alert: FirstlookEmergencyAtRisk
        expr: max by (awc) (firstlook_emergencies_at_risk) > 0
        for: 1m
        labels: {severity: warning}
        annotations: {summary: "{{ $value }} FPS tickets in {{ $labels.awc }} will not be reached within their target"}

      - alert: FirstlookEmergencyOverdue
        expr: max by (awc) (firstlook_emergencies_overdue) > 0
        labels: {severity: critical}
        annotations: {summary: "{{ $value }} FPS tickets in {{ $labels.awc }} are past their target, and no crew is there"}

      - alert: FirstlookWritesFailing
        expr: sum(increase(firstlook_writes_seconds_count{outcome=~"unreachable|expired"}[5m])) > 0
        labels: {severity: critical}
        annotations: {summary: Published lines are not reaching the OMS}

      - alert: FirstlookWritesRejected
        expr: >
          sum(increase(firstlook_writes_seconds_count{outcome="rejected"}[10m]))
          > 3 + sum(increase(firstlook_writes_seconds_count{outcome="written"}[10m])) / 4
        labels: {severity: warning}
        annotations: {summary: The OMS refuses many of the published lines}

      - alert: FirstlookCopyDiffers
        expr: >
          sum(increase(firstlook_connector_repairs_total[15m])) > 0
          or sum(increase(firstlook_connector_comparisons_total{outcome="failed"}[15m])) > 2
        labels: {severity: warning}
        annotations: {summary: "The connector's copy differed from the OMS, or cannot be compared with it"}

      - alert: FirstlookInputsWaiting
        expr: max by (awc) (firstlook_allocator_awaiting_registry) > 0
        for: 1m
        labels: {severity: critical}
        annotations: {summary: "{{ $labels.awc }} has tickets, crews or commands that it cannot take in yet"}

      - alert: FirstlookUnready
        expr: firstlook_ready == 0
        for: 3m
        labels: {severity: warning}
        annotations: {summary: "{{ $labels.instance }} cannot do its work"}

      - alert: FirstlookFallingBehind
        expr: firstlook_allocator_lag_records > 1000
        for: 3m
        labels: {severity: warning}
        annotations: {summary: "{{ $labels.instance }} is behind with its events"}

      - alert: FirstlookSlowProposals
        expr: >
          histogram_quantile(0.99, sum by (le) (rate(firstlook_allocator_event_to_proposal_seconds_bucket[5m]))) > 5
        for: 5m
        labels: {severity: warning}
        annotations: {summary: Proposals take over five seconds}

      - alert: FirstlookDeadLetters
        # A counter appears with its first letter, which increase() alone would miss.
        expr: >
          increase(firstlook_allocator_dead_letters_total[15m]) > 0
          or (firstlook_allocator_dead_letters_total > 0 unless firstlook_allocator_dead_letters_total offset 15m)
          or increase(firstlook_connector_records_total{topic=~".*dead-letters"}[15m]) > 0
          or (firstlook_connector_records_total{topic=~".*dead-letters"} > 0
              unless firstlook_connector_records_total offset 15m)
        labels: {severity: warning}
        annotations: {summary: Some records could not be used}

      - alert: FirstlookOnEstimates
        expr: max(firstlook_travel_trouble) == 1
        for: 5m
        labels: {severity: warning}
        annotations: {summary: "The travel provider has failed, and plans use estimates"}
