package crowd

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strings"
	"time"

	"breakwater/detectors/detect"
	"breakwater/internal/content/text"
	"breakwater/internal/discord"
)

const (
	// deriveEvery keeps the rule's updates within Discord's rate limit.
	deriveEvery = 750 * time.Millisecond
	// A Block has learnt a raid's first wordings within settleTime.
	settleTime = 5 * time.Second
	// A Block is made from the raiders' last blockPosts.
	blockPosts = 400
	// Discord's limits on a rule are 1,000 keywords and 10 patterns.
	maxKeywords = 500
	maxPatterns = 10
	// sharedBy raiders must have posted a keyword, so that one's filler makes none.
	sharedBy = 2
	// A post with more than quoteKeywords of a raid's keywords quotes it, and is no ordinary chat.
	quoteKeywords = 3
)

// Block is what an AutoMod rule needs to stop a raid's text. It is immutable,
// and must reach neither disk nor log.
type Block struct {
	// Keywords are in lower case, and match anywhere in a message.
	Keywords []string
	// Patterns mean the same to Go's regular expressions and to Discord's.
	Patterns []string
	compiled []*regexp.Regexp
}

func (b *Block) stops(raw string) bool {
	if b == nil {
		return false
	}
	lower := strings.ToLower(raw)
	return slices.ContainsFunc(b.Keywords, func(keyword string) bool { return strings.Contains(lower, keyword) }) ||
		slices.ContainsFunc(b.compiled, func(pattern *regexp.Regexp) bool { return pattern.MatchString(raw) })
}

func (b *Block) misses(posts []*post) []*post {
	return slices.DeleteFunc(slices.Clone(posts), func(p *post) bool { return b.stops(p.text) })
}

// filter is the running raid's Block, and how well it does.
type filter struct {
	block *Block
	// began is the raid's first post, made when it first had a block, and derived when that was last worked out.
	began, made, derived time.Time
	// stale means that it missed a raider's post or hit a trusted member's.
	stale, leaks bool
	// evaded counts the raiders' posts that got past it after it had settled.
	evaded int
}

// block brings the Block up to date with a raider's post, and reports whether much gets past it.
func (c *Crowd) block(latest *post, raid *detect.Raid) (block *Block, leaks bool) {
	if !raid.BlockText {
		return nil, true
	}
	f := &c.filter
	if !f.block.stops(latest.text) {
		f.stale = true
		f.evaded += count(f.block != nil && !latest.blocked && latest.weight != harmless && latest.at.Sub(f.made) > settleTime)
	}
	if f.stale && latest.at.Sub(f.derived).Abs() >= deriveEvery {
		f.stale, f.derived = false, latest.at
		c.derive()
	}
	if f.made.IsZero() && f.block != nil {
		f.made = latest.at
	}
	// A raid that has changed its text once will again, and gets through each time.
	return f.block, f.leaks || f.evaded >= 3*raid.Members
}

func (c *Crowd) derive() {
	f := &c.filter
	var posts []*post
	for _, p := range c.recent.Items() {
		if named, found := c.named[p.author.User]; found && !named.campaign.Pardoned && p.weight != harmless {
			posts = append(posts, p.post)
		}
	}
	if len(posts) == 0 {
		return
	}
	f.began, posts = cmp.Or(f.began, posts[0].at), posts[max(0, len(posts)-blockPosts):]
	next := &Block{Keywords: shared(posts, keywordsOf)}
	next.Keywords = append(next.Keywords, shared(next.misses(posts), sitesOf)...)
	if f.block != nil {
		// Raiders go back to a wording as soon as it is let through.
		kept := slices.DeleteFunc(slices.Clone(f.block.Keywords), func(k string) bool { return slices.Contains(next.Keywords, k) })
		next.Keywords = append(next.Keywords, kept...)
	}
	chat := c.ordinaryChat(next.Keywords)
	whole := strings.Join(chat, "\n")
	next.Keywords = slices.DeleteFunc(next.Keywords, func(keyword string) bool { return strings.Contains(whole, keyword) })
	next.Keywords = next.Keywords[:min(len(next.Keywords), maxKeywords)]

	missed := next.misses(posts)
	var earlier []string
	if f.block != nil {
		earlier = f.block.Patterns
	}
	for _, source := range slices.Concat(shared(posts, disguisesOf), earlier, shared(missed, loosePatternsOf)) {
		if len(next.Patterns) == maxPatterns || slices.Contains(next.Patterns, source) {
			continue
		}
		if pattern, err := regexp.Compile(source); err == nil && !slices.ContainsFunc(chat, pattern.MatchString) {
			next.Patterns, next.compiled = append(next.Patterns, source), append(next.compiled, pattern)
		}
	}
	f.leaks = 4*len(next.misses(missed)) > len(posts)

	slices.Sort(next.Keywords)
	if f.block == nil && len(next.Keywords)+len(next.Patterns) > 0 ||
		f.block != nil && (!slices.Equal(next.Keywords, f.block.Keywords) || !slices.Equal(next.Patterns, earlier)) {
		f.block = next
	}
}

// shared lists what several raiders' posts have in common, the commonest first.
func shared(posts []*post, partsOf func(*post) []string) []string {
	posters := map[string][]discord.UserID{}
	for _, p := range posts {
		for _, part := range partsOf(p) {
			if known := posters[part]; len(known) >= sharedBy || !slices.Contains(known, p.author.User) {
				posters[part] = append(known, p.author.User)
			}
		}
	}
	maps.DeleteFunc(posters, func(_ string, users []discord.UserID) bool { return len(users) < sharedBy })
	return slices.SortedFunc(maps.Keys(posters), func(a, b string) int {
		return cmp.Or(cmp.Compare(len(posters[b]), len(posters[a])), cmp.Compare(a, b))
	})
}

// ordinaryChat is what must still get through, in lower case: all that trusted
// members said before the raid, and what they say now unless they quote it.
func (c *Crowd) ordinaryChat(keywords []string) (chat []string) {
	for said := range c.remarks() {
		lower := strings.ToLower(said.text)
		if said.at.Before(c.filter.began) || !quotes(lower, keywords) {
			chat = append(chat, lower)
		}
	}
	return chat
}

func quotes(lower string, keywords []string) bool {
	plain, found := text.Normalize(lower), 0
	for _, keyword := range keywords {
		if strings.Contains(lower, keyword) || strings.Contains(plain, keyword) {
			if found++; isLink(keyword) {
				return true
			}
		}
	}
	// A raid with few keywords must not lose them all to one quotation.
	return found > quoteKeywords || found > 0 && found == len(keywords)
}
