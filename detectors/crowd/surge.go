package crowd

import (
	"maps"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/zeebo/xxh3"

	"breakwater/detectors/detect"
	"breakwater/internal/content/text"
	"breakwater/internal/discord"
)

const (
	// A surge is looked for at every surgeEvery-th post, among the last
	// surgePosts that came within surgeSpan.
	surgeEvery = 10
	surgePosts = 600
	surgeSpan  = 10 * time.Second
	// surgeLooks is how often, at most, it is looked for while those posts are replaced once.
	surgeLooks = 4
	// A phrase is phraseWords in a row.
	phraseWords = 3
	maxWords    = 48
	maxPhrases  = 10_000
)

// phrase fingerprints a few words in a row. It is never stored. Words that
// anyone says on arriving are 0, so that a raid cannot make them its own.
type phrase uint64

func wordsOf(plain string) []string {
	return strings.FieldsFunc(plain, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

func phrasesOf(plain string) []phrase {
	words := wordsOf(clip(plain, maxText))
	words = words[:min(len(words), maxWords)]
	phrases := make([]phrase, max(0, len(words)-phraseWords+1))
	for i := range phrases {
		var hash uint64
		polite := true
		for _, word := range words[i : i+phraseWords] {
			hash, polite = xxh3.HashStringSeed(word, hash), polite && (greetings[word] || pleasantries[word])
		}
		if !polite {
			phrases[i] = phrase(hash)
		}
	}
	return phrases
}

// phrases are worked out only when a surge calls for them.
func (s *sample) phrases() []phrase {
	if s.said != "" {
		s.said, s.cut = "", phrasesOf(s.said)
	}
	return s.cut
}

// madeOf reports whether over half of a post's words lie in some phrases.
func (s *sample) madeOf(phrases map[phrase]bool) bool {
	covered, end := 0, 0
	for i, p := range s.phrases() {
		if phrases[p] {
			covered, end = covered+i+phraseWords-max(i, end), i+phraseWords
		}
	}
	return covered > phraseWords && 2*covered > len(s.phrases())+phraseWords-1
}

// watchSurge finds the raid whose posts are too varied to look alike: many
// suspects who speak up at once, all over the guild. It is sure if their posts
// are put together from the same phrases, and in doubt if they share nothing.
func (c *Crowd) watchSurge(latest *post, raid *detect.Raid) (*campaign, Verdict) {
	if c.HeardAll%surgeEvery != 0 || c.HeardAll < c.nextSurge && c.running(latest.at, raid) == nil {
		return nil, Verdict{}
	}
	posts := c.surge(latest, raid)
	if posts == nil {
		return nil, Verdict{}
	}
	shared := c.sharedPhrases(posts, raid)
	alike := slices.DeleteFunc(slices.Clone(posts), func(p *post) bool { return !p.madeOf(shared) })
	judged := judgement{sure, evidence{posters: len(alike)}}
	found := c.running(latest.at, raid)
	if 3*len(alike) < 2*len(posts) || found == nil && !c.mechanical(alike, latest.at, raid) {
		alike = slices.DeleteFunc(posts, func(p *post) bool { return p.routine || p.vouched || !c.cameForThis(p, raid) })
		if judged = (judgement{doubted, evidence{posters: len(alike)}}); found != nil || len(alike) < 10*raid.Members {
			// A raid must outnumber a busy guild's chat to show, so looking less often there loses little.
			c.nextSurge = c.HeardAll + len(posts)/surgeLooks
			return nil, Verdict{}
		}
	}
	// A surge may start or confirm a campaign, so the overview is made anew.
	if c.overview = (overview{}); found == nil {
		found = c.surgeCampaign(latest, raid)
	}
	if found.Pardoned {
		return nil, Verdict{}
	}
	if judged.certainty == sure && len(found.phrases) < maxPhrases {
		maps.Copy(shared, found.phrases)
		found.phrases = shared
	}
	verdict := Verdict{Campaign: found.promote(judged, latest, raid), Unchecked: true}
	for _, p := range alike {
		if _, named := c.named[p.author.User]; !named {
			poster := c.newPoster(p)
			poster.Blocked = 0 // the same post is seen here again and again
			found.add(poster, raid)
		}
	}
	found.renew(latest, raid)
	c.name(found, &verdict, raid)
	return found, verdict
}

// mechanical reports whether alike posts come in a rush, or from those who keep posting.
// People who all bring the same news say it once, and at their own pace.
func (c *Crowd) mechanical(alike []*post, now time.Time, raid *detect.Raid) bool {
	posted := map[discord.UserID]int{}
	for _, p := range c.recent.Items() {
		posted[p.author.User] += count(p.weight >= substantial)
	}
	var rushers, repeaters int
	for _, p := range alike {
		rushers, repeaters = rushers+count(now.Sub(p.at) <= rushSpan), repeaters+count(posted[p.author.User] > 1)
	}
	return rushers >= 6*raid.Members || 2*repeaters >= len(alike)
}

// surge returns one post of each who takes part in a surge, or nil if there is none.
func (c *Crowd) surge(latest *post, raid *detect.Raid) []*post {
	window := c.recent.Items()[max(c.recentSince(latest.at.Add(-surgeSpan)), c.recent.Len()-surgePosts):]
	if len(window) < 6*raid.Members {
		return nil
	}
	spoken := make([]int, len(window))
	for i, p := range window {
		spoken[i] = p.history.Messages
	}
	slices.Sort(spoken)
	// Whoever had said more than most of them was there to chat.
	usual, busiest, newcomers := spoken[len(spoken)/2], 0, 0
	posts := make([]*post, 0, len(window))
	seen, channels := make(map[discord.UserID]bool, len(window)), map[discord.ChannelID]int{}
	for _, p := range window {
		if p.weight >= substantial && p.history.Messages <= usual && !seen[p.author.User] {
			channels[p.ref.Channel]++
			newcomers += count(p.cohort == newcomer)
			posts, seen[p.author.User], busiest = append(posts, p.post), true, max(busiest, channels[p.ref.Channel])
		}
	}
	if len(posts) < 6*raid.Members || !spreads(busiest, len(posts)) && newcomers < 20*raid.Members {
		return nil
	}
	return posts
}

// sharedPhrases are those in enough of the posts, less what trusted members had said before.
func (c *Crowd) sharedPhrases(posts []*post, raid *detect.Raid) map[phrase]bool {
	// A rough count first keeps the many phrases that are said once out of the map.
	var atMost [2048]uint16
	for _, p := range posts {
		for _, each := range p.phrases() {
			atMost[each%phrase(len(atMost))]++
		}
	}
	posters, shared := map[phrase]int{}, map[phrase]bool{}
	for _, p := range posts {
		for i, each := range p.phrases() {
			if int(atMost[each%phrase(len(atMost))]) < raid.Members {
				continue
			}
			if posters[each] += count(each != 0 && !slices.Contains(p.cut[:i], each)); posters[each] >= raid.Members {
				shared[each] = true
			}
		}
	}
	if !slices.ContainsFunc(posts, func(p *post) bool { return p.madeOf(shared) }) {
		return nil
	}
	for said := range c.remarks() {
		if said.at.Before(posts[0].at) {
			for _, each := range phrasesOf(text.Normalize(said.text)) {
				delete(shared, each)
			}
		}
	}
	return shared
}

// cameForThis reports whether a poster joined in a wave, or is known to have been silent until now.
func (c *Crowd) cameForThis(p *post, raid *detect.Raid) bool {
	if p.cohort == newcomer {
		return c.inJoinBurst(p.author.JoinedAt, raid)
	}
	return p.cohort == sleeper && p.history.Trust == detect.Unproven
}

// surgeCampaign is the one without a text of its own. A pardon holds while the surge lasts.
func (c *Crowd) surgeCampaign(latest *post, raid *detect.Raid) *campaign {
	for _, known := range c.Campaigns {
		if len(known.Variants) == 0 && latest.at.Sub(known.Last) <= raid.Within {
			known.Last = later(known.Last, latest.at)
			return known
		}
	}
	return c.start(&campaign{Weight: substantial, Began: latest.at})
}
