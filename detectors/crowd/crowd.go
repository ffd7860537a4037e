// Package crowd finds raids: members without earned trust who each stay under
// every per-member limit, but together post the same thing. Regulars are never
// part of a campaign, and what they posted first is none.
package crowd

import (
	"cmp"
	"slices"
	"time"

	"breakwater/detectors/detect"
	"breakwater/internal/discord"
	"breakwater/internal/discord/event"
	"breakwater/internal/platform/fifo"
)

const (
	// MaxCampaigns bounds the campaigns that one guild remembers.
	MaxCampaigns = 128
	// knownAfter messages, a member who was there before the bot passes for a regular.
	knownAfter = 5
)

// Crowd is a guild's recent joins and campaigns. What it stores as JSON are
// fingerprints, ids and times; text stays in memory. The zero value is ready to use.
type Crowd struct {
	// Joins are in order of time.
	Joins     []join    `json:"joins,omitempty"`
	Campaigns campaigns `json:"campaigns,omitempty"`
	// Heard counts the posts of newcomers, and HeardAll those of all suspects.
	Heard    int `json:"heard,omitempty"`
	HeardAll int `json:"heard_all,omitempty"`
	// Vouched are the pages and sites that trusted members linked to, the latest last.
	Vouched []uint64 `json:"vouched,omitempty"`

	overview overview
	// activity is not stored: a busy channel shows itself again within seconds.
	activity map[discord.ChannelID]*activity
	// chat is what regulars said lately, and notices what staff and bots did.
	chat, notices ring
	// recent are the last minute's posts of suspects.
	recent fifo.Queue[recentPost]
	loners fifo.Queue[loner]
	// alarmed is when a raider or a suspect was last named.
	alarmed time.Time
	// nextSurge is the HeardAll before which no new surge is looked for.
	nextSurge int
	named     map[discord.UserID]naming
	filter    filter
}

// Raider is a member of a campaign, with their part of it. The finding is
// doubtful unless they are suspect on other grounds too.
type Raider struct {
	Member  event.Member
	Finding detect.Finding
}

// Verdict is what one message reveals.
type Verdict struct {
	// ID is that of the campaign.
	ID      CampaignID
	Raiders []Raider
	// Suspects posted what may be a raid. That is for moderators to say.
	Suspects []Raider
	// Campaign is set by the message that first shows it to be a raid, or puts that in doubt.
	Campaign *detect.Finding
	// Text is that message's. It must not be stored.
	Text string
	// Block stops the running raid's text, if the rule asks for that.
	Block *Block
	// Unchecked means that posts come fast and no Block stops them.
	Unchecked bool
	// Lone means that the raid has been dying down for a while, and this post does not renew it.
	Lone bool
}

// IsZero reports whether the message revealed nobody.
func (v Verdict) IsZero() bool { return len(v.Raiders)+len(v.Suspects) == 0 }

// Trusts reports whether the message's author cannot be a raider.
func (c *Crowd) Trusts(m *detect.Message) bool {
	if m.Trust == detect.Unknown && m.Messages >= knownAfter {
		_, named := c.named[m.Author.User]
		return !named
	}
	return m.Trust == detect.Regular
}

// Post takes in a message whose author is not trusted.
func (c *Crowd) Post(m *detect.Message, raid *detect.Raid) Verdict {
	return c.take(c.newPost(m, raid), raid)
}

// Blocked takes in a message that AutoMod kept from being posted. It counts only during a raid.
func (c *Crowd) Blocked(m *detect.Message, raid *detect.Raid) Verdict {
	if c.running(m.At(), raid) == nil {
		return Verdict{}
	}
	p := c.newPost(m, raid)
	p.blocked = true
	return c.take(p, raid)
}

func (c *Crowd) take(p *post, raid *detect.Raid) Verdict {
	c.Heard, c.HeardAll = c.Heard+count(p.cohort == newcomer), c.HeardAll+1
	c.prune(p.at, raid)
	if c.running(p.at, raid) == nil {
		c.named, c.filter = nil, filter{}
	}
	var found *campaign
	var verdict Verdict
	if known, named := c.named[p.author.User]; named && known.campaign.runs(p.at, raid) {
		// Whatever a raider says next is the raid's.
		found, verdict.Raiders = known.campaign, []Raider{known.raider(p.author, p.messages())}
		found.renew(p, raid)
		c.remember(p, raid)
	} else if found = c.campaignOf(p, raid); found != nil && found.Pardoned {
		return Verdict{}
	} else if c.remember(p, raid); found != nil {
		verdict = c.advance(found, p, raid)
	}
	if verdict.Campaign == nil {
		if surge, revealed := c.watchSurge(p, raid); surge != nil && (verdict.IsZero() || surge.Confirmed) {
			revealed.Raiders = append(verdict.Raiders, revealed.Raiders...)
			found, verdict = surge, revealed
		}
	}
	if verdict.IsZero() {
		return Verdict{}
	}
	c.alarmed = later(c.alarmed, p.at)
	if verdict.ID = found.ID; verdict.Campaign != nil {
		verdict.Text = p.text
	}
	if verdict.Lone = p.at.Sub(found.Last) > raid.Within/4; found.runs(p.at, raid) {
		verdict.Block, verdict.Unchecked = c.block(p, raid)
	}
	return verdict
}

// advance adds a post to its campaign, and sees what that makes of it.
func (c *Crowd) advance(found *campaign, p *post, raid *detect.Raid) (verdict Verdict) {
	found.add(c.newPoster(p), raid)
	found.learn(p.sample)
	found.renew(p, raid)
	if !found.Confirmed {
		judged := c.judge(found, p, raid)
		verdict.Campaign, verdict.Unchecked = found.promote(judged, p, raid), judged.flood
		p.vouched = found.Vouched
	}
	if c.overview.include(found, raid); found.runs(p.at, raid) {
		c.absorb(found, p, raid)
	}
	c.name(found, &verdict, raid)
	return verdict
}

// running returns a raid whose burst is not over, or nil.
func (c *Crowd) running(now time.Time, raid *detect.Raid) *campaign {
	if c.overview.calm {
		return nil
	}
	for _, known := range c.Campaigns {
		if known.runs(now, raid) {
			return known
		}
	}
	return nil
}

// campaignOf finds the largest campaign that a post belongs to, or starts one. A greeting has none, nor has a loner.
func (c *Crowd) campaignOf(p *post, raid *detect.Raid) *campaign {
	if p.weight == harmless {
		return nil
	}
	if best := c.largestMatch(p, raid); best != nil {
		return best
	}
	if paired := c.pairUp(p, raid); paired != nil {
		return paired
	}
	if p.mayStayAlone() {
		c.keepAlone(p, raid)
		return nil
	}
	return c.start(newCampaign(p))
}

func (c *Crowd) largestMatch(p *post, raid *detect.Raid) (best *campaign) {
	if c.overview.rulesOut(&p.sample) {
		return nil
	}
	for _, known := range c.Campaigns {
		if (best == nil || known.size() > best.size()) && known.matches(&p.sample) &&
			(!known.Confirmed || known.Pardoned || known.runs(p.at, raid) && !known.onlyMentionedBy(p, raid) || c.straggles(known, p, raid)) {
			best = known
		}
	}
	return best
}

func (c *Crowd) start(fresh *campaign) *campaign {
	if len(c.Campaigns) >= MaxCampaigns {
		smallest := slices.MinFunc(c.Campaigns, func(a, b *campaign) int {
			return cmp.Or(cmp.Compare(a.size(), b.size()), a.Last.Compare(b.Last))
		})
		c.Campaigns = slices.DeleteFunc(c.Campaigns, func(known *campaign) bool { return known == smallest })
	}
	c.Campaigns = append(c.Campaigns, fresh)
	return fresh
}

// absorb takes over the small campaigns that turn out to be wordings of a
// raid, or of its latest post. One that weighs less than the raid may be
// innocent words that a raider borrowed.
func (c *Crowd) absorb(found *campaign, latest *post, raid *detect.Raid) {
	take := func(other *campaign) bool {
		belongs := !other.Confirmed && !other.Pardoned && !other.Vouched && other.Weight >= found.Weight &&
			(found.overlaps(other) || other.matches(&latest.sample))
		if belongs {
			for _, p := range other.Posters {
				found.add(p, raid)
			}
		}
		return belongs
	}
	c.Campaigns = slices.DeleteFunc(c.Campaigns, take)
	c.loners.DeleteFunc(func(alone loner) bool {
		return alone.post.weight >= found.Weight && !alone.over(latest.at.UnixMilli(), raid) && take(c.campaignOfOne(&alone, raid))
	})
}

// Pardon stops acting on some campaigns.
func (c *Crowd) Pardon(ids ...CampaignID) {
	for _, known := range c.Campaigns {
		if known.reported() && slices.Contains(ids, known.ID) {
			known.Pardoned, known.Posters = true, nil
			c.filter = filter{}
		}
	}
}

// Forget removes all trace of a member.
func (c *Crowd) Forget(user discord.UserID) {
	byUser := func(j join) bool { return j.User == user }
	c.Joins = slices.DeleteFunc(c.Joins, byUser)
	for _, known := range c.Campaigns {
		known.Posters = slices.DeleteFunc(known.Posters, func(p *poster) bool { return p.Member.User == user })
		known.Latest = slices.DeleteFunc(known.Latest, byUser)
	}
	c.recent.DeleteFunc(func(p recentPost) bool { return p.author.User == user })
	c.forgetLoners(user)
	c.chat.forget(user)
	c.notices.forget(user)
	delete(c.named, user)
}

func later(a, b time.Time) time.Time {
	if a.After(b) {
		return a
	}
	return b
}

func count(b bool) int {
	if b {
		return 1
	}
	return 0
}
