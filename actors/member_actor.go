package actors

import (
	"cmp"
	"slices"
	"time"

	"github.com/asynkron/protoactor-go/actor"

	"breakwater/detectors/detect"
	"breakwater/internal/discord"
	"breakwater/internal/discord/guildinfo"
	"breakwater/internal/policy"
	"breakwater/internal/sanction/ledger"
	"breakwater/internal/sanction/trust"
	"breakwater/persistence"
)

// modes are judged apart, so that a logging rule never masks a live one.
var modes = [...]policy.Mode{live: policy.Live, logged: policy.Log}

const live, logged = 0, 1

// Messages to a member actor.
type (
	// inspection is a message to judge, with the guild as it was on arrival.
	inspection struct {
		*workItem
		guild     *Guild
		rules     *policy.Compiled
		guildInfo *guildinfo.Info
		message   *detect.Message
		arrived   time.Time
		tail      []posted
		active    int
		// reach is that of an activity's window.
		reach detect.Reach
		// replayed is set for what the gateway delivers again after a restart.
		replayed bool
		// bareAuthor is set if the message came without its author's roles, as an app's does.
		bareAuthor bool
		// staff is set for an exempt author, who can only be reported.
		staff bool
		// again is set when the message comes back from a look-up.
		again bool
		// only limits the rules to those that read one of these look-ups.
		only detect.Lookups
	}
	snapshotRequest struct {
		*workItem
		harvest *harvest
		member  persistence.Member
		keep    time.Duration
	}
)

// memberActor holds one member's window and cooldowns, and runs the detectors.
type memberActor struct {
	shard      *Shard
	window     detect.Window
	activities []*activityWindow
	// cooldowns are when the running burst ends in each of the modes, in Unix milliseconds.
	cooldowns [len(modes)]int64
	// restoredAt is when they had last written before this actor started, likewise.
	restoredAt int64
	// unfinished counts the message in hand, and any that has panicked.
	unfinished uint8
}

func (m *memberActor) Receive(ctx actor.Context) {
	defer m.shard.finish(ctx, memberKind)
	m.unfinished++
	switch message := ctx.Message().(type) {
	case *inspection:
		m.inspect(ctx, message)
	case *restoreRequest:
		if unseal(message.snapshot, m.restore) != nil {
			m.shard.series.CorruptSnapshots.Inc()
			*m = memberActor{shard: m.shard, unfinished: m.unfinished}
		}
		m.restoredAt = m.window.LastActive().UnixMilli()
	case *parkRequest:
		m.offerSnapshot(message)
	case *resetWindow:
		m.clearWindows()
		clear(m.cooldowns[:])
	case *snapshotRequest:
		message.harvest.addSnapshot(persistence.Snapshot{Member: message.member, Data: m.snapshot(), Keep: message.keep})
	case *actor.Started:
		m.shard.series.members.Inc()
		m.shard.residents.Add(1)
	case *actor.Stopped, *actor.Restarting:
		m.shard.series.members.Dec()
		m.shard.residents.Add(-1)
	}
	m.unfinished--
}

func (m *memberActor) inspect(ctx actor.Context, check *inspection) {
	if !check.again {
		defer func() { m.shard.series.DetectionLatency.Observe(time.Since(check.arrived).Seconds()) }()
		if !m.admit(check) {
			return
		}
	}
	found := m.match(check)
	// Roles matter only once a rule has fired, so an app's harmless messages cost no call.
	if check.lacksAuthor() && slices.ContainsFunc(found[:], func(matches []ledger.Match) bool { return len(matches) > 0 }) {
		known, pending := m.lookUp(check, detect.Membership)
		if pending {
			return
		}
		if known {
			found = m.match(check)
		}
	}
	reset := false
	for modeIndex, matches := range found {
		if len(matches) == 0 {
			continue
		}
		ctx.Send(check.guild.sanction, &violation{check.hold(), m.violation(check, modeIndex, matches)})
		reset = reset || modes[modeIndex] == policy.Live && slices.ContainsFunc(matches, func(m ledger.Match) bool { return m.Rule.ResetCounts })
	}
	if reset {
		m.clearWindows()
	}
}

// admit adds a message to the window, starts its look-ups, and reports whether to judge it.
func (m *memberActor) admit(check *inspection) bool {
	message := check.message
	m.expireActivities(message.At(), check.rules.Retention)
	if isActivity := message.Activity.Kind != nil; isActivity && m.addActivity(check) || !isActivity && m.addMessage(check) {
		m.startLookups(check)
		return true
	}
	if !check.replayed {
		return false
	}
	// The window may have been stored while the verdict waited for a look-up.
	found := m.startLookups(check)
	if check.bareAuthor {
		return true
	}
	check.only = found
	return found != 0
}

func (m *memberActor) addMessage(check *inspection) bool {
	message := check.message
	silence := message.At().Sub(m.window.LastActive())
	if silence > check.rules.Retention {
		m.window = detect.Window{}
	}
	// An app can fill in its reply when the window has moved on, and cannot tell it from a repeat.
	added := m.window.Add(message, check.rules.Reach) || message.Filled && -silence > detect.Lateness
	if added && !message.Update && !check.staff {
		check.guild.trust.Spoke(message.Author.User, message.At())
	}
	return added
}

func (c *inspection) lacksAuthor() bool {
	return c.bareAuthor && c.message.Author.JoinedAt.IsZero() && !c.again
}

// sparedByRoles also corrects the author's trust, if one of their roles decides it.
func (c *inspection) sparedByRoles() bool {
	m := c.message
	if _, ruling := trust.ByRole(&c.rules.Settings, m.Author.Roles); ruling != trust.AsEarned {
		m.Trust = c.guild.history(&c.rules.Settings, m.Author, m.At()).Trust
	}
	return m.Author.Bot || sparesRegular(&c.rules.Exempt, m.History) || c.guild.exemptFromAll(c.rules, c.guildInfo, m.Author, m.Channel)
}

func (c *inspection) appliesTo(rule *policy.ActiveRule) bool {
	return rule.Trigger == detect.OnMessage && rule.Sees(c.message.Activity.Kind) && (!c.staff || rule.Check.WatchesStaff) &&
		!sparesRegular(&rule.Exempt, c.message.History) &&
		!exempt(&rule.Exempt, c.guildInfo, c.message.Author, c.message.Channel)
}

func (m *memberActor) match(check *inspection) (matches [len(modes)][]ledger.Match) {
	message := check.message
	// A look-up may have brought roles that the guild did not know of.
	if check.bareAuthor && check.sparedByRoles() {
		return matches
	}
	for i := range check.rules.Active {
		rule := &check.rules.Active[i]
		if check.only != 0 && check.only&rule.Check.Lookups == 0 || !check.appliesTo(rule) {
			continue
		}
		window := m.windowFor(rule, message)
		if len(rule.Exempt.Channels)+len(rule.Exempt.Categories) > 0 {
			window = window.Without(func(channel discord.ChannelID) bool { return exemptPlace(&rule.Exempt, check.guildInfo, channel) })
		}
		switch finding, fired := rule.Check.Message(message, window); {
		case !fired:
		case finding.ReportOnly || check.staff:
			matches[logged] = append(matches[logged], asReport(rule.Rule, finding))
		default:
			modeIndex := slices.Index(modes[:], rule.Mode)
			matches[modeIndex] = append(matches[modeIndex], ledger.Match{Rule: rule.Rule, Finding: finding})
		}
	}
	matches[logged] = withoutNeedlessReports(matches[live], matches[logged])
	return matches
}

func (m *memberActor) violation(check *inspection, modeIndex int, matches []ledger.Match) ledger.Violation {
	message := check.message
	v := ledger.Violation{
		Member: message.Author, Mode: modes[modeIndex], At: message.At(), Channel: message.Channel,
		BurstEnds: m.coolDown(modeIndex, message.At(), matches),
		Matches:   matches,
		Messages:  m.offending(check, modes[modeIndex], matches),
		Active:    check.active,
		Regular:   check.byRegular(),
	}
	v.Evidence = check.guild.quotes.evidence(message, v.Messages, matches)
	if kind := message.Activity.Kind; kind != nil && !kind.IsMessage {
		v.Removal, v.Traces, v.Messages = kind.Removal, m.activity(kind).traces(message, v.Messages, v.Mode), nil
	}
	return v
}

// coolDown returns when the burst ends. Each violation prolongs it, so that one
// burst is one case however long it lasts, unless a new case could earn more.
func (m *memberActor) coolDown(modeIndex int, at time.Time, matches []ledger.Match) time.Time {
	until := &m.cooldowns[modeIndex]
	fresh := at.UnixMilli() > *until
	for _, match := range matches {
		if fresh || !escalates(match.Rule) {
			*until = max(*until, at.Add(match.Rule.Cooldown).UnixMilli())
		}
	}
	return time.UnixMilli(*until).UTC()
}

// escalates reports whether a member who carries on has more coming. Under a
// rule that silences they do not: those messages were already in flight.
func escalates(rule *policy.Rule) bool {
	return !policy.Harshest(rule.Actions).Silences() &&
		(len(rule.OnProbation) > 0 || policy.Has(rule.Actions, policy.Strike) || policy.Has(rule.Actions, policy.Warn))
}

// offending gathers the messages that no earlier violation has dealt with. A
// case deletes all that it lists, so if some rules delete, only theirs count.
func (m *memberActor) offending(check *inspection, mode policy.Mode, matches []ledger.Match) []discord.MessageRef {
	deletes := func(m ledger.Match) bool { return policy.Has(m.Rule.Actions, policy.Delete) }
	anyDeletes := slices.ContainsFunc(matches, deletes)
	latest := discord.MessageRef{Channel: check.message.Channel, ID: check.message.ID}
	var found []discord.MessageRef
	for _, match := range matches {
		if anyDeletes && !deletes(match) {
			continue
		}
		found = append(found, match.Finding.Messages...)
		for _, p := range check.tail[max(0, len(check.tail)-match.Rule.IncludeLast):] {
			if p.By == check.message.Author.User {
				found = append(found, discord.MessageRef{Channel: latest.Channel, ID: p.ID})
			}
		}
	}
	if anyDeletes {
		found = m.windowOf(check.message).Claim(inOrder(found), mode == policy.Log)
	}
	return inOrder(append(found, latest))
}

func inOrder(messages []discord.MessageRef) []discord.MessageRef {
	slices.SortFunc(messages, func(a, b discord.MessageRef) int { return cmp.Compare(a.ID, b.ID) })
	return slices.Compact(messages)
}
