package crowd

import (
	"encoding/json"
	"slices"
	"time"

	"breakwater/detectors/detect"
	"breakwater/internal/content/text"
	"breakwater/internal/discord"
	"breakwater/internal/discord/event"
)

const (
	// alike is the similarity, in percent, at which two posts are one campaign.
	// Less will do between posts that carry a link or a mass ping, and
	// between those of very young accounts.
	alike      = 60
	alikeYoung = 50
	alikeArmed = 45
	// A campaign keeps up to maxVariants wordings, each under distinct percent
	// like the others, to know a text that is varied from raider to raider.
	maxVariants = 8
	distinct    = 85
	// Bounds on the posters who are not yet named as raiders. A campaign in
	// doubt keeps more, so that it sees a large raid's second round.
	maxPosters    = 200
	maxDoubted    = 1000
	maxPostsOfOne = 20
	worthStoring  = 5
	// raidMemory is how long a raid's stragglers are known, and a pardon lasts.
	raidMemory = 24 * time.Hour
)

// CampaignID is the message that first had a campaign reported.
type CampaignID = discord.MessageID

// campaign is the suspects who have posted one text, link or set of files.
type campaign struct {
	ID       CampaignID    `json:"id,omitempty"`
	Variants []text.Sketch `json:"variants,omitempty"`
	Marks    []uint64      `json:"marks,omitempty"`
	// Weight, Young, Began and ByOldMember are those of the first post.
	Young       bool      `json:"young,omitempty"`
	Weight      weight    `json:"weight"`
	Began       time.Time `json:"began,omitzero"`
	ByOldMember bool      `json:"by_old_member,omitempty"`
	// Last is the latest post; for a raid, the latest that was not a lone one.
	Last    time.Time `json:"last"`
	Posters []*poster `json:"posters,omitempty"`
	// Cohorts counts all who have posted it, by their cohort.
	Cohorts [cohortCount]int `json:"cohorts,omitzero"`
	// Vouched means that a trusted member said it first.
	Vouched   bool `json:"vouched,omitempty"`
	Doubted   bool `json:"doubted,omitempty"`
	Confirmed bool `json:"confirmed,omitempty"`
	Pardoned  bool `json:"pardoned,omitempty"`
	// Words are those beside the link of the post that gave it away.
	Words text.Sketch `json:"words,omitzero"`
	// Joined is when the raiders who gave it away had joined.
	Joined []time.Time `json:"joined,omitempty"`
	// Latest are a raid's last few posters, and when they posted.
	Latest []join `json:"latest,omitempty"`

	// phrases are what a surge's posts were put together from.
	phrases map[phrase]bool
	// searched means that Vouched is settled.
	searched bool
}

type campaigns []*campaign

// MarshalJSON leaves out what a few old members merely have in common. In a
// busy guild that is most campaigns, and a restart loses little with them.
func (all campaigns) MarshalJSON() ([]byte, error) {
	return json.Marshal(slices.DeleteFunc(slices.Clone([]*campaign(all)), func(c *campaign) bool {
		return !c.reported() && c.Cohorts[newcomer] == 0 && len(c.Posters) < worthStoring &&
			!slices.ContainsFunc(c.Posters, func(p *poster) bool { return p.Hostile })
	}))
}

type poster struct {
	Member   event.Member         `json:"member"`
	Last     time.Time            `json:"last"`
	Messages []discord.MessageRef `json:"messages"`
	// Blocked counts the posts that AutoMod stopped.
	Blocked int    `json:"blocked,omitempty"`
	Cohort  cohort `json:"cohort,omitempty"`
	Unknown bool   `json:"unknown,omitempty"`
	Young   bool   `json:"young,omitempty"`
	Armed   bool   `json:"armed,omitempty"`
	Hostile bool   `json:"hostile,omitempty"`
	// Listed means that moderators were asked about them.
	Listed bool `json:"listed,omitempty"`
	// Turn and TurnAll are the crowd's Heard and HeardAll at this one's first post.
	Turn    int `json:"turn,omitempty"`
	TurnAll int `json:"turn_all,omitempty"`
	// Channel, Words, Marks and Filler are those of their latest post.
	Channel discord.ChannelID `json:"channel,omitempty"`
	Words   text.Sketch       `json:"words,omitzero"`
	Marks   []uint64          `json:"marks,omitempty"`
	Filler  uint64            `json:"filler,omitempty"`
}

func newCampaign(first *post) *campaign {
	return &campaign{
		Variants: []text.Sketch{first.sketch}, Marks: first.marks, Weight: first.weight, Young: first.young,
		Began: first.at, ByOldMember: first.cohort != newcomer,
	}
}

func (c *Crowd) newPoster(p *post) *poster {
	return &poster{
		Member: p.author, Last: p.at, Messages: p.messages(), Blocked: count(p.blocked),
		Cohort: p.cohort, Unknown: p.history.Trust == detect.Unknown,
		Young: p.young, Armed: p.weight == armed, Hostile: p.hostile, Turn: c.Heard, TurnAll: c.HeardAll,
		Channel: p.ref.Channel, Words: p.words, Marks: p.marks, Filler: p.filler,
	}
}

func (p *poster) posts() int { return len(p.Messages) + p.Blocked }

func (c *campaign) matches(s *sample) bool {
	least := leastAlike(c.Young && s.young)
	switch {
	case c.phrases != nil && s.madeOf(c.phrases):
		return true
	case c.Weight == armed && s.weight == slight:
		return false // raiders put everyday words before their link
	case c.Weight == armed && s.weight == armed:
		least = alikeArmed
	}
	return c.likeness(s.sketch) >= least || shareMark(c.Marks, s.marks)
}

func leastAlike(bothYoung bool) (percent int) {
	if bothYoung {
		return alikeYoung
	}
	return alike
}

func (c *campaign) likeness(sketch text.Sketch) (most int) {
	for _, variant := range c.Variants {
		most = max(most, text.Similarity(variant, sketch))
	}
	return most
}

// learn keeps a new wording, but only one that resembles the first. Otherwise
// raiders could steer a campaign onto what ordinary newcomers say.
func (c *campaign) learn(s sample) {
	if len(c.Variants) > 0 && len(c.Variants) < maxVariants && s.weight >= c.Weight &&
		text.Similarity(c.Variants[0], s.sketch) >= alikeArmed && c.likeness(s.sketch) < distinct {
		c.Variants = append(c.Variants, s.sketch)
	}
}

// overlaps reports whether another campaign is a wording of this one.
func (c *campaign) overlaps(other *campaign) bool {
	return slices.ContainsFunc(other.Variants, func(variant text.Sketch) bool {
		return c.matches(&sample{sketch: variant, marks: other.Marks, weight: other.Weight, young: other.Young})
	})
}

func (c *campaign) reported() bool { return c.Confirmed || c.Doubted }

// runs reports whether the campaign is a raid whose burst is not over.
func (c *campaign) runs(now time.Time, raid *detect.Raid) bool {
	return c.Confirmed && !c.Pardoned && now.Sub(c.Last) <= raid.Within
}

// renew prolongs a raid only while it has as many posters as it takes to start one.
func (c *campaign) renew(p *post, raid *detect.Raid) {
	if !c.Confirmed {
		c.Last = later(c.Last, p.at)
		return
	}
	c.Latest = slices.DeleteFunc(c.Latest, func(j join) bool { return j.User == p.author.User })
	c.Latest = append(c.Latest[max(0, len(c.Latest)+1-raid.Members):], join{p.author.User, p.at.UnixMilli()})
	if len(c.Latest) >= raid.Members {
		c.Last = later(c.Last, time.UnixMilli(c.Latest[0].At).UTC())
	}
}

// end is when the campaign is forgotten, unless a post renews it.
func (c *campaign) end(raid *detect.Raid) time.Time {
	// An old member's link is kept in mind, for those who come to ask about it.
	if c.Confirmed || c.Pardoned || c.ByOldMember && c.Weight == armed && !c.Doubted {
		return c.Last.Add(raidMemory)
	}
	return c.Last.Add(raid.Within)
}

func (c *campaign) members() int {
	return c.Cohorts[newcomer] + c.Cohorts[sleeper] + c.Cohorts[talker]
}

// size ranks campaigns: a pardon comes first, then a raid, then the number of posters.
func (c *campaign) size() int {
	switch {
	case c.Pardoned:
		return maxDoubted + 2
	case c.Confirmed:
		return maxDoubted + 1
	}
	return len(c.Posters)
}

func (c *campaign) add(post *poster, raid *detect.Raid) {
	c.Posters = slices.DeleteFunc(c.Posters, func(p *poster) bool { return post.Last.Sub(p.Last) > raid.Within })
	i := slices.IndexFunc(c.Posters, func(p *poster) bool { return p.Member.User == post.Member.User })
	if i < 0 {
		room := maxPosters
		if c.reported() {
			room = maxDoubted
		}
		c.Posters = append(c.Posters[max(0, len(c.Posters)+1-room):], post)
		c.Cohorts[min(post.Cohort, talker)]++
		return
	}
	known := c.Posters[i]
	known.Last, known.Blocked = later(known.Last, post.Last), known.Blocked+post.Blocked
	known.Armed, known.Hostile = known.Armed || post.Armed, known.Hostile || post.Hostile
	known.Channel, known.Words, known.Marks, known.Filler = post.Channel, post.Words, post.Marks, post.Filler
	known.addMessages(post.Messages)
}

func (p *poster) addMessages(messages []discord.MessageRef) {
	for _, message := range messages {
		if len(p.Messages) < maxPostsOfOne && !slices.Contains(p.Messages, message) {
			p.Messages = append(p.Messages, message)
		}
	}
}
