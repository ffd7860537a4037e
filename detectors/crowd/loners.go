package crowd

import (
	"slices"

	"breakwater/detectors/detect"
	"breakwater/internal/content/text"
	"breakwater/internal/discord"
)

// maxLoners is enough, because old members are a raid only if their posts prevail or come in a rush.
const maxLoners = 48

// A loner is an old member's post that has no link or ping, and is so far like
// no other. Most chat is, so it gets a campaign only when a second post matches,
// and is not stored. What a search reads stands here, side by side in memory.
type loner struct {
	sketch text.Sketch
	files  uint64
	young  bool
	// at is in Unix milliseconds.
	at int64
	// turn and turnAll are the crowd's Heard and HeardAll at the time.
	turn, turnAll int
	post          *post
}

func (p *post) mayStayAlone() bool { return p.cohort != newcomer && p.weight != armed }

func (c *Crowd) keepAlone(p *post, raid *detect.Raid) {
	alone := loner{sketch: p.sketch, young: p.young, at: p.at.UnixMilli(), turn: c.Heard, turnAll: c.HeardAll, post: p}
	if len(p.marks) > 0 {
		alone.files = p.marks[0]
	}
	c.loners.Drop(max(0, c.loners.Len()+1-maxLoners))
	c.loners.DropWhile(func(old *loner) bool { return old.over(alone.at, raid) })
	c.loners.Push(alone)
}

func (l *loner) over(now int64, raid *detect.Raid) bool { return now-l.at > raid.Within.Milliseconds() }

// pairUp makes a campaign of the loner that a post matches, or returns nil.
func (c *Crowd) pairUp(p *post, raid *detect.Raid) *campaign {
	now, near := p.at.UnixMilli(), text.Near(p.sketch, leastAlike(p.young))
	loners := c.loners.Items()
	for i := range loners {
		alone := &loners[i]
		sameWords := near.MayHold(&alone.sketch) && text.Similarity(alone.sketch, p.sketch) >= leastAlike(alone.young && p.young)
		if (sameWords || slices.Contains(p.marks, alone.files)) && !alone.over(now, raid) {
			found, paired := c.campaignOfOne(alone, raid), alone.post
			c.loners.DeleteFunc(func(other loner) bool { return other.post == paired })
			return c.start(found)
		}
	}
	return nil
}

func (c *Crowd) campaignOfOne(alone *loner, raid *detect.Raid) *campaign {
	found, first := newCampaign(alone.post), c.newPoster(alone.post)
	first.Turn, first.TurnAll, found.Last = alone.turn, alone.turnAll, alone.post.at
	found.add(first, raid)
	return found
}

func (c *Crowd) forgetLoners(user discord.UserID) {
	c.loners.DeleteFunc(func(alone loner) bool { return alone.post.author.User == user })
}
