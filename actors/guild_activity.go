package actors

import (
	"slices"
	"time"

	"github.com/asynkron/protoactor-go/actor"
	"github.com/hashicorp/golang-lru/v2/simplelru"

	"breakwater/detectors/detect"
	"breakwater/internal/discord"
	"breakwater/internal/discord/event"
	"breakwater/internal/policy"
)

const (
	maxKnownBots = 256
	// followFor is how long after a message an event about it is laid to its author.
	followFor   = time.Minute
	maxFollowed = 256
	// A bot that posts within answeredWithin of a message may be the one to
	// delete it, as those do that take commands or repost under another name.
	answeredWithin = 2 * time.Second
)

// activities is what a guild needs to tell who answers for an activity, and when it happened.
type activities struct {
	// bots holds webhooks too. Both open threads, which do not say so.
	bots     *simplelru.LRU[discord.UserID, struct{}]
	followed []followed
	last     time.Time
}

type followed struct {
	kind    *event.ActivityKind
	message discord.MessageRef
	author  event.Member
}

// onActivities shows the rules whatever an event holds besides a member's message.
func (g *guildActor) onActivities(ctx actor.Context, d *delivery) {
	rules := g.policy.Load()
	m, isMessage := d.event.(*event.Message)
	if isMessage && m.Author.Bot && len(rules.Activities) > 0 {
		g.activities.heardBot(m)
	}
	for _, watched := range rules.Activities {
		kind := watched.Kind
		if isMessage && kind.Follows != nil && m.Speech && !m.Update && kind.Follows(m) {
			g.activities.follow(kind, m)
		}
		if found := kind.In(d.event, g.shard.opts.Clock); found != nil && g.completeActivity(d, found) {
			g.inspectActivity(ctx, d, rules, found, watched.Reach)
		}
	}
}

// completeActivity gives an activity its time and author, and reports whether to judge it.
func (g *guildActor) completeActivity(d *delivery, m *event.Message) bool {
	kind, now, behind := m.Activity.Kind, g.shard.opts.Clock.Now(), g.shard.opts.Behind
	if kind.Untimed && (!d.caughtUp || behind != nil && behind()) {
		return false
	}
	if m.Activity.At.IsZero() {
		m.Activity.At = g.activities.stamp(now)
	}
	if m.Update && now.Sub(m.At()) > freshness {
		return false
	}
	if kind.Follows != nil {
		m.Author = g.activities.authorOf(m, now)
	}
	return m.Author.Webhook || m.Author.User != 0 && !m.Author.Bot && !g.activities.isBot(m.Author.User)
}

func (g *guildActor) inspectActivity(ctx actor.Context, d *delivery, rules *policy.Compiled, m *event.Message, reach detect.Reach) {
	guild, sent := g.guildInfo.Load(), m.Author
	history := detect.History{Trust: detect.Unproven}
	if !sent.Webhook {
		m = g.shared.Staff.withRoles(g.withKnownAuthor(m))
		history = g.history(&rules.Settings, m.Author, m.At())
	}
	if g.exemptFromAll(rules, guild, m.Author, m.Channel) || sparesRegular(&rules.Exempt, history) {
		return
	}
	check := &inspection{
		workItem: d.workItem, guild: g.Guild, rules: rules, guildInfo: guild, arrived: d.arrived,
		message: detect.NewMessage(m, g.shard.opts.Key, true), reach: reach,
		active: g.active(m.At()), replayed: !d.caughtUp, bareAuthor: sent.JoinedAt.IsZero() && !sent.Webhook,
	}
	check.message.History = history
	check.message.StaffName = g.shared.Staff.imitatedBy(check.message)
	for i := range rules.Active {
		if rule := &rules.Active[i]; check.appliesTo(rule) && (rule.Check.Heeds == nil || rule.Check.Heeds(check.message)) {
			g.noticeLife(ctx, d)
			g.toMember(ctx, sent.User, check)
			g.rememberRoles(sent)
			return
		}
	}
}

// stamp keeps apart what happens within a millisecond, which a window would take for a repeat.
func (a *activities) stamp(now time.Time) time.Time {
	if next := a.last.Add(time.Millisecond); next.After(now) && next.Sub(now) < time.Minute {
		now = next
	}
	a.last = now
	return now
}

func (a *activities) heardBot(m *event.Message) {
	if a.bots == nil {
		a.bots, _ = simplelru.NewLRU[discord.UserID, struct{}](maxKnownBots, nil) // fails only for a size below one
	}
	a.bots.Add(m.Author.User, struct{}{})
	a.followed = slices.DeleteFunc(a.followed, func(f followed) bool {
		return f.message.Channel == m.Channel && m.ID.Time().Sub(f.message.ID.Time()).Abs() <= answeredWithin
	})
}

func (a *activities) isBot(user discord.UserID) bool { return a.bots != nil && a.bots.Contains(user) }

func (a *activities) follow(kind *event.ActivityKind, m *event.Message) {
	oldest := m.ID.UnixMilli() - followFor.Milliseconds()
	a.followed = slices.DeleteFunc(a.followed, func(f followed) bool {
		return f.kind == kind && f.author.User == m.Author.User || f.message.ID.UnixMilli() < oldest
	})
	a.followed = slices.Delete(a.followed, 0, max(0, len(a.followed)+1-maxFollowed))
	a.followed = append(a.followed, followed{kind, discord.MessageRef{Channel: m.Channel, ID: m.ID}, m.Author})
}

// authorOf is zero if the message that an activity is about is not remembered.
func (a *activities) authorOf(m *event.Message, now time.Time) event.Member {
	for _, f := range a.followed {
		if f.kind == m.Activity.Kind && f.message.ID == m.ID && now.Sub(m.ID.Time()) <= followFor {
			return f.author
		}
	}
	return event.Member{}
}

func (a *activities) forget(user discord.UserID) {
	a.followed = slices.DeleteFunc(a.followed, func(f followed) bool { return f.author.User == user })
}
