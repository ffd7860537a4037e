# Finds the fourth exact copy among a member's last ten messages. Starts log-only.
#
# The rule counts messages and not time, hence the long retention. Set the
# mode to live to have the copy deleted.
version: 1
preset: duplicates
mode: log
retention: 30d
rules:
  - name: duplicates
    detector: duplicates
    params: {copies: 4, last: 10}
    actions: [delete]
    cooldown: 30s
