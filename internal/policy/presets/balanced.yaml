# The default: stops floods, pitches, scam links, mass pings and raids, and leaves people alone.
version: 1
preset: balanced
exempt:
  staff: true
breaker: {members: 15, percent: 10, within: 5m, established: 7d}
rules:
  - name: rate
    detector: rate
    params: {messages: 7, within: 5s, scope: server}
    actions: [delete, timeout 10m]
    notices: [dm, log]

  # One pitch over and over, however it is varied.
  - name: repeats
    detector: similar
    params: {copies: 4, channels: 1, within: 10s, min_length: 20}
    actions: [delete, timeout 10m]
    notices: [dm, log]

  - name: cross_channel
    detector: similar
    params: {copies: 3, channels: 3, within: 30s, min_length: 20}
    actions: [delete, timeout 1h]
    notices: [dm, log]

  # Stolen accounts post the same pictures everywhere, with no text.
  - name: same_files
    detector: same_files
    params: {copies: 3, channels: 3, within: 1m}
    actions: [delete, timeout 1h]
    notices: [dm, log]

  - name: mentions
    detector: mentions
    params: {mentions: 15, within: 30s, roles: true}
    actions: [delete, timeout 1h]
    notices: [dm, log]

  # One bad link may be an honest mistake; a second one is not.
  - name: scam_link
    detector: scam_link
    actions: [delete]
    on_probation: [delete, timeout 1h]
    notices: [dm, log]

  - name: scam_ping
    detector: scam_link
    params: {ping: true}
    actions: [delete, timeout 24h]
    notices: [dm, log]

  - name: raid
    detector: raid
    actions: [lockdown 10m, delete, ban]
    if_doubtful: [delete, timeout 1h]
