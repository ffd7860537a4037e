package actors

import (
	"slices"
	"time"

	"github.com/asynkron/protoactor-go/actor"

	"breakwater/detectors/detect"
	"breakwater/internal/discord"
	"breakwater/internal/discord/event"
	"breakwater/internal/discord/guildinfo"
	"breakwater/internal/policy"
	"breakwater/internal/sanction/ledger"
)

// freshness is how old an edit or a join may be. Discord repeats old ones
// when a message is pinned or a member's data is refreshed.
const freshness = 10 * time.Minute

// fillWithin is how long an app has to fill in a deferred reply.
const fillWithin = 15 * time.Minute

func (g *guildActor) onMessage(ctx actor.Context, d *delivery, ev *event.Message) {
	rules, guild := g.policy.Load(), g.guildInfo.Load()
	if ev.Filled && g.shard.opts.Clock.Now().Sub(ev.At()) > fillWithin+freshness {
		return
	}
	if rules.IncludeLast > 0 && !ev.Update {
		g.shared.Tails.add(ev, rules.IncludeLast)
		g.sharedChanged = true
	}
	g.bots.hear(ev, discord.UserID(g.shard.bot.Load()))
	g.hearBot(rules, ev)
	if !ev.Speech || ev.Update && g.shard.opts.Clock.Now().Sub(ev.EditedAt) > freshness {
		return
	}
	sent := ev.Author
	ev = g.withKnownAuthor(ev)
	busy := g.shared.Crowd.Hear(ev)
	answers := rules.ReadsContent && g.askers.hear(ev)
	history := g.history(&rules.Settings, ev.Author, ev.At())
	if g.exemptFromAll(rules, guild, ev.Author, ev.Channel) || sparesRegular(&rules.Exempt, history) {
		if !ev.Update {
			g.trust.Spoke(ev.Author.User, ev.At())
		}
		if !sent.JoinedAt.IsZero() {
			g.rememberRoles(sent)
			g.exemptAuthors.add(sent, ev.At())
		}
		if staff := guild.IsStaff(ev.Author); staff || history.Trust == detect.Regular {
			g.vouch(rules, ev, staff)
		}
		g.watchStaff(ctx, d, ev)
		return
	}
	check := &inspection{
		workItem: d.workItem, guild: g.Guild, rules: rules, guildInfo: guild, arrived: d.arrived,
		message: detect.NewMessage(ev, g.shard.opts.Key, rules.ReadsContent),
		active:  g.active(ev.At()), replayed: !d.caughtUp, bareAuthor: sent.JoinedAt.IsZero(),
	}
	check.message.Answers, check.message.Lessons = answers, g.lessons.Load()
	g.bots.tell(check.message)
	if check.message.History = history; busy {
		check.message.InBusyChannel()
	}
	g.noteRecent(check.message)
	g.quotes.add(ev)
	check.message.OtherPosters = g.pictureSets.hear(check.message)
	check.message.StaffName = g.shared.Staff.imitatedBy(check.message)
	if rules.IncludeLast > 0 {
		check.tail = slices.Clone(g.shared.Tails[ev.Channel])
	}
	g.watchCrowd(ctx, d, rules, check.message, false)
	g.toMember(ctx, ev.Author.User, check)
	g.rememberRoles(sent)
}

func (g *guildActor) onJoin(ctx actor.Context, d *delivery, member event.Member) {
	rules, guild, now := g.policy.Load(), g.guildInfo.Load(), g.shard.opts.Clock.Now()
	if member.JoinedAt.IsZero() {
		member.JoinedAt = now
	}
	history := g.history(&rules.Settings, member, now)
	if member.Bot || now.Sub(member.JoinedAt) > freshness || g.exemptFromAll(rules, guild, member, 0) || sparesRegular(&rules.Exempt, history) {
		return
	}
	matches := map[policy.Mode][]ledger.Match{}
	for _, rule := range rules.Active {
		switch {
		case rule.Trigger == detect.OnMessage || exempt(&rule.Exempt, guild, member, 0) || sparesRegular(&rule.Exempt, history):
		case rule.Trigger == detect.OnCrowd:
			g.shared.crowdFor(rule.Mode).Join(member, rule.Check.Raid)
			g.sharedChanged = true
		default:
			if finding, fired := rule.Check.Join(member); fired {
				matches[rule.Mode] = append(matches[rule.Mode], ledger.Match{Rule: rule.Rule, Finding: finding})
			}
		}
	}
	for _, mode := range modes {
		if len(matches[mode]) > 0 {
			// Only the same join, announced again, may fold into this case.
			ctx.Send(g.sanction, &violation{d.hold(), ledger.Violation{
				Member: member, Mode: mode, At: member.JoinedAt, BurstEnds: member.JoinedAt, Matches: matches[mode],
			}})
		}
	}
}

func (g *Guild) exemptFromAll(rules *policy.Compiled, guild *guildinfo.Info, member event.Member, channel discord.ChannelID) bool {
	return exempt(&g.shard.opts.Ignored, guild, member, channel) || exempt(&rules.Exempt, guild, member, channel)
}

func exempt(e *policy.Exemptions, guild *guildinfo.Info, member event.Member, channel discord.ChannelID) bool {
	return slices.Contains(e.Users, member.User) ||
		slices.ContainsFunc(e.Roles, func(role discord.RoleID) bool {
			return role == discord.Everyone(guild.Guild) || slices.Contains(member.Roles, role)
		}) ||
		e.Staff && guild.IsStaff(member) ||
		e.Administrators && guild.IsAdministrator(member) ||
		exemptPlace(e, guild, channel)
}

func exemptPlace(e *policy.Exemptions, guild *guildinfo.Info, channel discord.ChannelID) bool {
	if len(e.Channels)+len(e.Categories) == 0 {
		return false
	}
	parent, category := guild.Place(channel)
	return slices.Contains(e.Channels, channel) || slices.Contains(e.Channels, parent) || slices.Contains(e.Categories, category)
}
