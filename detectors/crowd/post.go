package crowd

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"breakwater/detectors/detect"
	"breakwater/internal/discord"
	"breakwater/internal/discord/event"
)

const (
	// Suspects' posts are kept in memory for recentFor, up to maxRecent of them.
	recentFor = time.Minute
	maxRecent = 2048
	// Until something is reported, calmRecent times the rule's members are enough to show a surge.
	calmRecent = 32
	// maxText is how many bytes of a post are kept.
	maxText = 400
)

// cohort groups suspects by what they had done in the guild before a post.
type cohort uint8

// Snapshots hold these values.
const (
	newcomer cohort = iota
	// A sleeper joined long ago and never spoke.
	sleeper
	// A talker joined long ago and spoke, but not enough to be trusted.
	talker
	cohortCount
)

// post is one message of a suspect.
type post struct {
	sample
	author  event.Member
	cohort  cohort
	history detect.History
	at      time.Time
	ref     discord.MessageRef
	// blocked means that AutoMod stopped it, so there is no message to delete.
	blocked bool
	// vouched means that it repeats what a trusted member said.
	vouched bool
	text    string
}

func (c *Crowd) newPost(m *detect.Message, raid *detect.Raid) *post {
	p := &post{
		sample: c.newSample(m, raid), author: c.withJoinDate(m.Author), history: m.History,
		at: m.At(), ref: m.Ref(), text: clip(m.Text, maxText),
	}
	switch {
	case !p.author.JoinedAt.IsZero() && p.at.Sub(p.author.JoinedAt) <= raid.Newcomer:
		p.cohort = newcomer
	case m.Messages == 0:
		p.cohort = sleeper
	default:
		p.cohort = talker
	}
	return p
}

func (p *post) messages() []discord.MessageRef {
	if p.blocked {
		return nil
	}
	return []discord.MessageRef{p.ref}
}

func (c *Crowd) remember(p *post, raid *detect.Raid) {
	room := maxRecent
	if p.at.Sub(c.alarmed) > recentFor {
		room = min(room, calmRecent*raid.Members)
	}
	c.recent.Drop(max(c.recentSince(p.at.Add(-recentFor)), c.recent.Len()+1-room))
	c.recent.Push(recentPost{p.at.UnixMicro(), p})
}

// recentPost has its time beside it, in Unix microseconds, so that a search reads no post.
type recentPost struct {
	micros int64
	*post
}

// recentSince is the index of the first recent post from a moment on.
func (c *Crowd) recentSince(at time.Time) int {
	i, _ := slices.BinarySearchFunc(c.recent.Items(), at.UnixMicro(), func(p recentPost, at int64) int { return cmp.Compare(p.micros, at) })
	return i
}

// clip copies what it shortens, so that the rest can be freed.
func clip(s string, size int) string {
	if len(s) <= size {
		return s
	}
	return strings.Clone(strings.ToValidUTF8(s[:size], ""))
}
