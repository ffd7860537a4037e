# Seven content guards: a warning first, then a timeout for another offence within 2 hours.
#
# Each guard is a rule with its own mode. The guild's allowed domains, words
# and expressions go under "filter".
version: 1
preset: guard
probation: 2h
exempt:
  administrators: true
rules:
  - name: length
    detector: length
    params: {characters: 500}
    actions: [delete, warn]
    on_probation: [delete, timeout 60m]
    cooldown: 10s
    notices: [channel, log]

  - name: mentions
    detector: mentions
    params: {mentions: 5, within: 0s, roles: false}
    actions: [delete, warn]
    on_probation: [delete, timeout 60m]
    cooldown: 10s
    notices: [channel, log]

  - name: rate
    detector: rate
    params: {messages: 7, within: 5s, scope: server}
    actions: [delete, warn]
    on_probation: [delete, timeout 60m]
    cooldown: 10s
    notices: [channel, log]

  - name: invite
    detector: invite
    actions: [delete, warn]
    on_probation: [delete, timeout 60m]
    cooldown: 10s
    notices: [channel, log]

  - name: link
    detector: link
    actions: [delete, warn]
    on_probation: [delete, timeout 60m]
    cooldown: 10s
    notices: [channel, log]

  - name: profanity
    detector: profanity
    actions: [delete, warn]
    on_probation: [delete, timeout 60m]
    cooldown: 10s
    notices: [channel, log]

  - name: filter
    detector: filter
    actions: [delete, warn]
    on_probation: [delete, timeout 60m]
    cooldown: 10s
    notices: [channel, log]
