package actors

import (
	"slices"
	"strings"

	"github.com/asynkron/protoactor-go/actor"

	"breakwater/detectors/detect"
	"breakwater/internal/discord/event"
	"breakwater/internal/policy"
	"breakwater/internal/sanction/ledger"
)

// watchStaff shows an exempt staff member's links, files and mass pings to the rules that
// would report a stolen account. Whoever is exempt by name or by place stays unread.
func (g *guildActor) watchStaff(ctx actor.Context, d *delivery, ev *event.Message) {
	rules, guild := g.policy.Load(), g.guildInfo.Load()
	if !rules.WatchesStaff || len(ev.Extra)+len(ev.Attachments) == 0 && !strings.ContainsAny(ev.Content, "./@") || !guild.IsStaff(ev.Author) ||
		slices.Contains(rules.Exempt.Users, ev.Author.User) || exemptPlace(&rules.Exempt, guild, ev.Channel) ||
		exempt(&g.shard.opts.Ignored, guild, ev.Author, ev.Channel) {
		return
	}
	message := detect.NewMessage(ev, g.shard.opts.Key, true)
	if message.Trust, message.Lessons = detect.Regular, g.lessons.Load(); len(message.Links)+len(ev.Attachments) > 0 || message.TriesEveryone() {
		g.toMember(ctx, ev.Author.User, &inspection{
			workItem: d.workItem, guild: g.Guild, rules: rules, guildInfo: guild, arrived: d.arrived,
			message: message, active: g.active(ev.At()), replayed: !d.caughtUp, staff: true,
		})
	}
}

// asReport is a match that tells the moderators and does nothing else.
func asReport(rule *policy.Rule, finding detect.Finding) ledger.Match {
	harmless := *rule
	harmless.Actions, harmless.OnProbation, harmless.IfDoubtful = nil, nil, nil
	finding.ReportOnly = true
	return ledger.Match{Rule: &harmless, Finding: finding}
}

// withoutNeedlessReports drops the reports of a message that a live rule deletes anyway.
func withoutNeedlessReports(live, logged []ledger.Match) []ledger.Match {
	if !slices.ContainsFunc(live, func(m ledger.Match) bool { return policy.Has(m.Rule.Actions, policy.Delete) }) {
		return logged
	}
	return slices.DeleteFunc(logged, func(m ledger.Match) bool { return m.Finding.ReportOnly })
}
