package crowd

import (
	"fmt"
	"slices"
	"time"

	"breakwater/internal/detect"
	"breakwater/internal/discord"
	"breakwater/internal/event"
	"breakwater/internal/text"
)

const (
	// alike is the similarity, in percent, at which two posts are one campaign.
	alike = 60
	// Bounds on a campaign that is not yet known to be a raid.
	maxPosters      = 200
	maxPostsOfOne   = 20
	confirmedWeight = maxPosters + 1
)

// campaign is the newcomers who have posted one text, or one set of files.
type campaign struct {
	Sketch text.Sketch `json:"sketch"`
	// Files is set if the campaign has no text.
	Files uint64 `json:"files,omitempty"`
	// Slight marks a text so short that people type it independently.
	Slight    bool      `json:"slight,omitempty"`
	Last      time.Time `json:"last"`
	Posters   []*poster `json:"posters,omitempty"`
	Confirmed bool      `json:"confirmed,omitempty"`
	Pardoned  bool      `json:"pardoned,omitempty"`
	// Joined is when the raiders who gave it away had joined.
	Joined []time.Time `json:"joined,omitempty"`
}

type poster struct {
	Member   event.Member         `json:"member"`
	Last     time.Time            `json:"last"`
	Messages []discord.MessageRef `json:"messages"`
	Young    bool                 `json:"young,omitempty"`
	// Armed means that they carried a link or a mass ping.
	Armed bool `json:"armed,omitempty"`
}

func newCampaign(m *detect.Message) *campaign {
	if m.Plain == "" {
		return &campaign{Files: uint64(m.Files)}
	}
	return &campaign{Sketch: m.Sketch, Slight: isSlight(m)}
}

func newPoster(m *detect.Message, author event.Member, raid *detect.Raid) *poster {
	return &poster{
		Member: author, Last: m.At(), Messages: []discord.MessageRef{{Channel: m.Channel, ID: m.ID}},
		Young: m.At().Sub(author.User.Time()) < raid.Young, Armed: isArmed(m),
	}
}

func (p *poster) suspect() bool { return p.Young || p.Armed }

func (c *campaign) matches(m *detect.Message) bool {
	if c.Files != 0 {
		return c.Files == uint64(m.Files)
	}
	return m.Plain != "" && text.Similarity(c.Sketch, m.Sketch) >= alike
}

func (c *campaign) over(now time.Time, raid *detect.Raid) bool {
	if c.Confirmed {
		return now.Sub(c.Last) > raidMemory
	}
	return now.Sub(c.Last) > raid.Within
}

func (c *campaign) weight() int {
	if c.Confirmed {
		return confirmedWeight
	}
	return len(c.Posters)
}

func (c *campaign) add(post *poster, raid *detect.Raid) {
	c.Posters = slices.DeleteFunc(c.Posters, func(p *poster) bool { return post.Last.Sub(p.Last) > raid.Within })
	i := slices.IndexFunc(c.Posters, func(p *poster) bool { return p.Member.User == post.Member.User })
	if i < 0 {
		c.Posters = append(c.Posters[max(0, len(c.Posters)+1-maxPosters):], post)
		return
	}
	known := c.Posters[i]
	known.Last, known.Armed = later(known.Last, post.Last), known.Armed || post.Armed
	if len(known.Messages) < maxPostsOfOne && !slices.Contains(known.Messages, post.Messages[0]) {
		known.Messages = append(known.Messages, post.Messages[0])
	}
}

// confirm decides whether a campaign is a raid. The less there is against its
// posters, the more of them it takes.
func (c *Crowd) confirm(found *campaign, raid *detect.Raid) Verdict {
	if len(found.Posters) < raid.Members {
		return Verdict{}
	}
	found.Joined = found.Joined[:0]
	for _, p := range found.Posters {
		found.Joined = append(found.Joined, p.Member.JoinedAt)
	}
	var suspects, together, both int
	for _, p := range found.Posters {
		cameTogether := c.cameTogether(found, p, raid)
		suspects += count(p.suspect())
		together += count(cameTogether)
		both += count(p.suspect() && cameTogether)
	}
	posters := len(found.Posters)
	if found.Slight {
		found.Confirmed = both >= 3*raid.Members && suspects*5 >= posters*4
	} else {
		mostlySuspect := suspects*2 >= posters
		found.Confirmed = mostlySuspect && (both >= raid.Members || suspects >= 2*raid.Members) || together >= 3*raid.Members
	}
	if !found.Confirmed {
		return Verdict{}
	}
	verdict := Verdict{Campaign: &detect.Finding{
		Detail:   fmt.Sprintf("%d newcomers posted near-identical messages, %d of them suspect", posters, suspects),
		Measured: float64(posters), Threshold: float64(raid.Members),
	}}
	for _, p := range found.Posters {
		verdict.Raiders = append(verdict.Raiders, c.raider(found, p, raid))
	}
	found.Posters = nil
	return verdict
}

// cameTogether reports whether a poster arrived in a join burst, or at about
// the same time as enough of the campaign.
func (c *Crowd) cameTogether(found *campaign, p *poster, raid *detect.Raid) bool {
	near := 0
	for _, joined := range found.Joined {
		near += count(joined.Sub(p.Member.JoinedAt).Abs() <= raid.Within)
	}
	return near >= raid.Members || c.inJoinBurst(p.Member.JoinedAt, raid)
}

// raider is sure of a poster on two grounds out of three: a very young
// account, a link or mass ping, and having arrived with the rest. That spares
// last week's newcomer who quotes the raid to ask what it is.
func (c *Crowd) raider(found *campaign, p *poster, raid *detect.Raid) Raider {
	grounds := count(p.Young) + count(p.Armed) + count(c.cameTogether(found, p, raid))
	finding := detect.Finding{Detail: "posted a raid's message", Messages: p.Messages, Doubtful: grounds < 2}
	switch {
	case p.Young:
		finding.Detail += " from a very young account"
	case p.Armed:
		finding.Detail += " with a link or mass ping"
	}
	return Raider{Member: p.Member, Finding: finding}
}

func count(b bool) int {
	if b {
		return 1
	}
	return 0
}
