package policy

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/goccy/go-yaml/token"
)

// symbols bounds the tokens in a text without lexing it: the lexer builds all
// of them, at some 300 bytes each, before it hands over the first.
func symbols(text string) int {
	count := strings.Count(text, "- ") + strings.Count(text, "-\n") + strings.Count(text, "...")
	for _, symbol := range []string{"[", "]", "{", "}", ",", ":", "#", "!", "&", "*", "?", "'", `"`} {
		count += strings.Count(text, symbol)
	}
	return count
}

var keyBeforeSpecialSpace = regexp.MustCompile(`^[ -]*\w+:[^ \PZ]`)

// checkLines refuses what the lexer would misread or crawl through.
func checkLines(text string) error {
	number, seen := 0, 0
	for line := range strings.Lines(text) {
		number++
		first, _ := utf8.DecodeRuneInString(strings.TrimLeft(line, " \t"))
		if first > unicode.MaxASCII && unicode.IsSpace(first) {
			return problemf(number, "the line is indented with a special space (%U), as web pages use; indent with plain spaces", first)
		}
		if keyBeforeSpecialSpace.MatchString(line) {
			return problemf(number, "a special space, as web pages use, follows the colon; type a plain space there")
		}
		if strings.HasPrefix(line, "```") {
			return problemf(number, "this is a Markdown code fence; remove the lines that start with ```")
		}
		if seen += symbols(line); seen > maxSymbols {
			return problemf(number, "too many brackets, quotes, list dashes and other symbols; the limit is %d", maxSymbols)
		}
		if strings.Count(line, "\t") > maxTabsInLine {
			return problemf(number, "too many tabs on one line; the limit is %d", maxTabsInLine)
		}
	}
	return nil
}

// shape measures a file token by token, so that one past the limits is
// refused before the parser sees it.
type shape struct {
	tokens, keys, entries int
	// indents are the columns of the open block collections.
	indents  []int
	brackets int
	started  bool
	ended    bool
}

func (s *shape) take(tk *token.Token) error {
	if tk.Type == token.CommentType {
		return nil
	}
	line := tk.Position.Line
	if s.tokens++; s.ended || s.started && tk.Type == token.DocumentHeaderType {
		return problemf(line, "a second YAML document starts here; a policy file holds one")
	}
	s.started = true
	if err := s.count(tk); err != nil {
		return err
	}
	switch {
	case len(s.indents)+s.brackets > maxNesting:
		return problemf(line, "nested too deeply; the limit is %d levels", maxNesting)
	case s.keys > maxKeys:
		return problemf(line, "too many keys; the limit is %d", maxKeys)
	case s.entries > maxListEntries || s.tokens > maxTokens:
		return problemf(line, "too many list entries; the limit is %d in the whole file", maxListEntries)
	}
	return nil
}

func (s *shape) count(tk *token.Token) error {
	line := tk.Position.Line
	switch tk.Type {
	case token.AnchorType, token.AliasType, token.MergeKeyType:
		return problemf(line, "YAML anchors and aliases are not supported; put quotes around text that starts with * or &")
	case token.TagType, token.MappingKeyType, token.DirectiveType:
		return problemf(line, "YAML tags, directives and complex keys are not supported; put quotes around text that starts with !, %% or ?")
	case token.DocumentEndType:
		s.ended = true
	case token.SequenceStartType, token.MappingStartType:
		s.brackets++
	case token.SequenceEndType, token.MappingEndType:
		s.brackets = max(s.brackets-1, 0)
	case token.CollectEntryType:
		s.entries++
	case token.SequenceEntryType:
		s.entries++
		s.open(tk.Position.Column)
	case token.MappingValueType:
		return s.key(tk)
	}
	return nil
}

func (s *shape) key(colon *token.Token) error {
	s.keys++
	key := colon.Prev
	for key != nil && key.Type == token.CommentType {
		key = key.Prev
	}
	if key == nil {
		return nil
	}
	if utf8.RuneCountInString(key.Value) > maxKeyLength {
		return problemf(key.Position.Line, "%s is too long for a key; put quotes around text that holds a colon", quote(key.Value))
	}
	if s.brackets == 0 {
		s.open(key.Position.Column)
	}
	return nil
}

func (s *shape) open(column int) {
	for len(s.indents) > 0 && s.indents[len(s.indents)-1] >= column {
		s.indents = s.indents[:len(s.indents)-1]
	}
	s.indents = append(s.indents, column)
}
