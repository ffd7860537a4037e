package crowd

import (
	"slices"

	"breakwater/detectors/detect"
	"breakwater/internal/discord"
	"breakwater/internal/discord/event"
	"breakwater/internal/wording"
)

// maxNamed bounds the raiders whose further posts are known for theirs.
const maxNamed = 20_000

// naming is why a member was taken for a raider.
type naming struct {
	campaign *campaign
	detail   wording.Code
	doubtful bool
}

func (n naming) raider(member event.Member, messages []discord.MessageRef) Raider {
	return Raider{Member: member, Finding: detect.Finding{Detail: wording.New(n.detail), Messages: messages, Doubtful: n.doubtful}}
}

// name hands over a raid's posters as raiders, or a doubtful campaign's as suspects.
func (c *Crowd) name(found *campaign, verdict *Verdict, raid *detect.Raid) {
	if !found.reported() {
		return
	}
	found.Posters = slices.DeleteFunc(found.Posters, func(p *poster) bool {
		switch {
		case !found.implicates(p, raid):
		case found.Confirmed:
			verdict.Raiders = append(verdict.Raiders, c.raider(found, p, raid))
			return true
		case !p.Listed:
			p.Listed, verdict.Suspects = true, append(verdict.Suspects, Raider{p.Member, detect.Finding{Messages: slices.Clone(p.Messages)}})
		}
		return false
	})
}

// implicates spares an old member who quotes a raid, unless they keep at it or the raid is made of their like.
func (c *campaign) implicates(p *poster, raid *detect.Raid) bool {
	like := c.Cohorts[min(p.Cohort, talker)]
	return p.Cohort == newcomer || p.posts() > 1+count(p.Cohort == talker) || like >= raid.Members && 3*like >= c.members()
}

// raider is sure of a poster on two grounds out of three: a very young
// account, a link or mass ping, and having arrived with the rest. That spares
// last week's newcomer a ban for quoting the raid to ask what it is.
func (c *Crowd) raider(found *campaign, p *poster, raid *detect.Raid) Raider {
	grounds := count(p.Young) + count(p.Armed) + count(c.cameTogether(found, p.Member.JoinedAt, raid))
	named := naming{campaign: found, detail: "finding.raider", doubtful: grounds < 2}
	switch {
	case p.Young:
		named.detail = "finding.raider_young"
	case p.Armed:
		named.detail = "finding.raider_armed"
	}
	if c.named == nil {
		c.named = map[discord.UserID]naming{}
	}
	if len(c.named) < maxNamed {
		c.named[p.Member.User] = named
	}
	// Their other wordings may have been too unlike the rest to match.
	for _, earlier := range c.recent.Items() {
		if earlier.author.User == p.Member.User && earlier.weight != harmless {
			p.addMessages(earlier.messages())
		}
	}
	return named.raider(p.Member, p.Messages)
}
