package crowd

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"breakwater/detectors/detect"
	"breakwater/internal/content/links"
	"breakwater/internal/content/text"
)

const (
	// slightLength is the length under which people type the same by chance.
	slightLength = 24
	// greetingLength is the longest text that can be a mere greeting, and
	// nameLength the room in it for whom it greets or who sent them.
	greetingLength = 100
	nameLength     = 12
	// barePings marks a message that is all mentions. The other marks are hashes.
	barePings = 1
	// maxLinks is how many of a post's links are read.
	maxLinks = 64
	// A form has formLines, or fields on one line, that begin with a label of up to labelLength bytes.
	formLines       = 3
	labelLength     = 48
	commandPrefixes = "!./$?+;"
	// junkLength is the shortest word with a digit that can be filler.
	junkLength = 3
)

var (
	// greetings are how real newcomers begin, in the languages most used on Discord.
	greetings = wordSet(`hi hii hiii hello helo hey heyy heyo heya hiya yo sup howdy greetings welcome morning evening gm wave
		hola buenas ola oi salut bonjour coucou hallo moin servus ciao hej hei czesc merhaba selam halo
		привет здравствуйте привіт こんにちは はじめまして 안녕하세요 你好 大家好 مرحبا`)
	// pleasantries are what they go on with.
	pleasantries = wordSet(`a all am and are be been came chat come coming community doing everybody everyone excited finally
		folks for found friends from glad going good great guys happy have having here how i im in is it its join joined just
		live ll look looking love m me meet new nice of out over people place post s saw sent server shout shoutout so stream
		thank thanks the there this tiktok to today twitch u up us ve video was watching what whats y yall you youtube
		todos tous todo alle zusammen всем`)
)

func wordSet(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}

// sample is what one post has that a campaign can share.
type sample struct {
	sketch text.Sketch
	// words is the sketch of an armed post without its links, if enough is left to go by.
	words text.Sketch
	marks []uint64
	// links are those that nobody has vouched for.
	links []links.Link
	// said is the words beside them, until phrases has cut it up into cut.
	said string
	cut  []phrase
	// filler fingerprints what was added only to make the post differ; 0 if nothing.
	filler uint64
	weight weight
	young  bool
	// hostile is what no crowd posts in good faith: a mass ping, an invite or a scam link.
	hostile bool
	// routine is a bot's command or a filled-in form.
	routine bool
	// knownSite means that trusted members have linked to other pages of each link's site.
	knownSite bool
}

func (c *Crowd) newSample(m *detect.Message, raid *detect.Raid) sample {
	words, sketch := m.Words()
	s := sample{
		sketch: m.Sketch, hostile: m.MassPing, filler: fillerOf(m),
		young: m.At().Sub(m.Author.User.Time()) < raid.Young,
	}
	if m.Files != 0 {
		s.marks = []uint64{m.Files}
	}
	// Two links to a platform look alike even if they have nothing to do with each other.
	goByWords, sites, knownSites := !m.MassPing, 0, 0
	for _, link := range m.Links[:min(len(m.Links), maxLinks)] {
		switch {
		case link.Media():
			s.links = append(s.links, link)
		case raid.Lists.Allows(link.Host) || slices.Contains(c.Vouched, m.Fingerprint(link.Page())):
		default:
			if sites++; sites == 1 {
				s.marks = append(s.marks, m.Fingerprint(link.Page()))
			}
			knownSites += count(slices.Contains(c.Vouched, siteMark(m, link)))
			_, imitates := links.Imitates(link)
			s.hostile = s.hostile || link.Invite != "" || imitates || raid.Lists.Blocks(link.Host)
			s.links, goByWords = append(s.links, link), goByWords && link.OnPlatform()
		}
	}
	if m.MassPing && m.Plain == "" {
		s.marks = append(s.marks, barePings)
	}
	s.marks = slices.DeleteFunc(s.marks, func(mark uint64) bool { return mark == 0 })
	s.routine, s.knownSite = !s.hostile && isRoutine(clip(m.Text, maxNoticeText)), !s.hostile && sites > 0 && knownSites == sites

	if s.weight = weighUnarmed(m, words); m.MassPing || sites > 0 {
		if s.weight = armed; weighWords(words) == substantial {
			s.words = sketch
		}
		sketch = s.words
	}
	// A few words before a trusted link are a way to share it.
	s.routine = s.routine || s.weight == slight && m.Summary().HasSiteLink()
	if goByWords {
		s.sketch = sketch
	}
	if s.weight != harmless && !s.routine {
		s.said = clip(words, maxText)
	}
	return s
}

// weight is how much it means that several newcomers post the same thing.
type weight int

const (
	// harmless is what a wave of real newcomers posts.
	harmless weight = iota
	// slight is what people also post independently: short lines, greetings
	// with something added, and the GIFs that everyone picks from one list.
	slight
	substantial
	// armed carries a link or a mass ping.
	armed
)

func weighUnarmed(m *detect.Message, words string) weight {
	switch {
	case m.Plain == "" && m.Files != 0:
		return substantial
	case m.Summary().HasSiteLink():
		return weighWords(words)
	case len(m.Links) > 0 && m.Summary().Length < slightLength:
		return slight
	}
	return weighWords(m.Plain)
}

func weighWords(plain string) weight {
	length := utf8.RuneCountInString(plain)
	if length > greetingLength {
		return substantial
	}
	greets, other := readGreeting(plain)
	switch {
	case other == 0 || greets && other <= nameLength:
		return harmless
	case length < slightLength || other <= nameLength || greets && other < slightLength:
		return slight
	}
	return substantial
}

// readGreeting counts the letters of the words that are no part of saying hello.
func readGreeting(plain string) (greets bool, other int) {
	for word := range strings.FieldsFuncSeq(plain, func(r rune) bool { return !unicode.IsLetter(r) }) {
		switch {
		case greetings[word]:
			greets = true
		case !pleasantries[word]:
			other += utf8.RuneCountInString(word)
		}
	}
	return greets, other
}

// isRoutine reports whether a text is a command to a bot, or has a form's labelled or numbered lines.
func isRoutine(raw string) bool {
	if len(raw) > 1 && strings.IndexByte(commandPrefixes, raw[0]) >= 0 && unicode.IsLetter(rune(raw[1])) {
		return true
	}
	labels := 0
	for line := range strings.FieldsFuncSeq(strings.ReplaceAll(raw, " / ", "\n"), breaksField) {
		if len(line) == len(raw) {
			break
		}
		end := max(strings.IndexAny(line, ":：?="), strings.Index(line[:min(len(line), labelLength)], " - "))
		numbered := len(line) > 2 && unicode.IsDigit(rune(line[0])) && (line[1] == '.' || line[1] == ')')
		labels += count(numbered || end > 0 && end <= labelLength && !strings.HasPrefix(line[end:], "://"))
	}
	return labels >= formLines
}

func breaksField(r rune) bool { return r == '\n' || r == '|' || r == ',' || r == ';' || r == '•' }

// fillerOf fingerprints a post's random strings and long numbers, or the whole of a disguised one.
func fillerOf(m *detect.Message) uint64 {
	raw := clip(m.Text, maxText)
	if isDisguised(raw) {
		return uint64(m.Summary().Exact)
	}
	if !strings.ContainsAny(raw, "0123456789") {
		return 0
	}
	var junk []string
	for word := range strings.FieldsSeq(raw) {
		// Links, mentions, times of day and ages are none.
		if strings.ContainsAny(word, "0123456789") && !strings.ContainsAny(word, "/<:") && len(strings.TrimFunc(word, unicode.IsPunct)) >= junkLength {
			junk = append(junk, word)
		}
	}
	if junk == nil {
		return 0
	}
	return m.Fingerprint(strings.Join(junk, " "))
}

func shareMark(a, b []uint64) bool {
	return slices.ContainsFunc(a, func(mark uint64) bool { return slices.Contains(b, mark) })
}
