package links

import (
	"bytes"
	"strings"
)

type markKind int

const (
	coinedMark markKind = iota
	nameMark
	wordMark
)

// mark is a word by which people recognise a brand.
type mark struct {
	brand    Brand
	kind     markKind
	spelling string
	shape    []byte
	letters  uint32
	maxSlips int
}

// maxMarks sizes a buffer that keeps matching off the heap.
const maxMarks = 48

var marks = func() (marks []mark) {
	for _, b := range brands {
		for kind, words := range []string{coinedMark: b.coined, nameMark: b.names, wordMark: b.words} {
			for word := range strings.FieldsSeq(words) {
				m := mark{brand: b.name, kind: markKind(kind), spelling: word, shape: appendShape(nil, lookOf(word))}
				m.letters, m.maxSlips = lettersOf(m.shape), m.tolerance()
				marks = append(marks, m)
			}
		}
	}
	return marks
}()

// tolerance grows with length, because fewer real names lie near a long word.
func (m *mark) tolerance() int {
	switch length := len(m.shape); {
	case m.kind == coinedMark && length > 12:
		return 4
	case m.kind != wordMark && length > 6:
		return 2
	case length > 4:
		return 1
	}
	return 0
}

func appendNearMarks(near []*mark, shape []byte, look string) []*mark {
	letters := lettersOf(shape) | lettersOf([]byte(look))
	for i := range marks {
		if m := &marks[i]; lacks(letters, m.letters) <= m.maxSlips {
			near = append(near, m)
		}
	}
	return near
}

// core is the part of a label that is left between its lures.
type core struct {
	spelling      string
	shape         []byte
	around        reading
	where         setting
	alone         bool
	international bool
}

func (c *core) bait() bait { return c.around.bait + c.where.bait }

func (m *mark) imitatedBy(c *core) bool {
	extra := len(c.shape) - len(m.shape)
	if extra < -m.maxSlips || lacks(lettersOf(c.shape), m.letters) > m.maxSlips {
		return false
	}
	if m.kind == coinedMark {
		return m.coinedIn(c)
	}
	if extra > m.maxSlips {
		return m.kind == nameMark && m.runsInto(c)
	}
	distance, _ := slips(m.shape, c.shape)
	if distance > m.maxSlips || realWords[c.spelling] {
		return false
	}
	if m.kind == nameMark {
		return m.namedIn(c, distance)
	}
	return m.wordIn(c, distance)
}

func (m *mark) spelledRightIn(c *core) bool {
	return !c.international && strings.TrimSuffix(strings.ReplaceAll(c.spelling, "-", ""), "s") == strings.TrimSuffix(m.spelling, "s")
}

// coinedIn accepts anything after the mark, and heavy misspelling of it.
func (m *mark) coinedIn(c *core) bool {
	whole, prefix := slips(m.shape, c.shape)
	switch {
	case prefix > m.maxSlips, c.where.borrowed && strings.HasPrefix(c.spelling, m.spelling) && c.bait() < strongBait:
		return false
	case m.maxSlips <= 2:
		return prefix == 0 && len(m.shape) > len("discordap") || whole <= 1 && !m.sharesOnlyAStem(c) ||
			m.brand == "Steam" && c.shape[0] == 's' && whole <= 2 || prefix <= 1 && m.shape[0] == 'h'
	}
	return c.shape[0] == m.shape[0] && !m.sharesOnlyAStem(c) || prefix == 0
}

func (m *mark) sharesOnlyAStem(c *core) bool {
	return strings.Contains(c.spelling, "munica")
}

func (m *mark) namedIn(c *core, distance int) bool {
	switch {
	case m.spelledRightIn(c):
		if c.where.borrowed {
			return c.around.bait >= strongBait
		}
		return c.bait() >= clearBait || c.alone && c.where.registered && c.where.bait > noBait
	case distance == 0:
		return true
	case distance == 1:
		return c.bait() >= clearBait || !c.around.foreign && !c.where.borrowed && c.shape[0] == m.shape[0] && len(m.shape) > 6
	}
	return c.bait() >= strongBait && c.shape[0] == m.shape[0]
}

// runsInto recognises a name with unknown text glued on, beside a strong lure or in disguise.
func (m *mark) runsInto(c *core) bool {
	return bytes.Contains(c.shape, m.shape) &&
		(c.around.bait >= strongBait || !strings.Contains(strings.ReplaceAll(c.spelling, "-", ""), m.spelling) && len(m.shape) > 6)
}

func (m *mark) wordIn(c *core, distance int) bool {
	if c.around.foreign || c.alone && c.where.bait < strongBait {
		return false
	}
	if distance > 0 {
		return len(m.shape) > 6 && c.bait() >= clearBait || c.around.bait > strongBait
	}
	return c.bait() >= strongBait || len(m.shape) > 6 && m.brand == "Discord" && c.bait() >= clearBait
}
