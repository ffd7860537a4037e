package wording

import (
	"fmt"
	"strings"

	"github.com/nicksnyder/go-i18n/v2/i18n/template"
)

// missingValue is what text/template writes too.
const missingValue = "<no value>"

// placeholderParser knows {{.name}} and nothing else. That is all the catalogue
// uses, and text/template would take longer over it than the verdict does.
type placeholderParser struct{}

// pieces are a sentence's words and its placeholders' names by turns.
type pieces []string

func (placeholderParser) Cacheable() bool { return true }

func (placeholderParser) Parse(sentence, _, _ string) (template.ParsedTemplate, error) {
	var parsed pieces
	for {
		words, rest, opened := strings.Cut(sentence, "{{")
		if parsed = append(parsed, words); !opened {
			return parsed, nil
		}
		field, after, closed := strings.Cut(rest, "}}")
		name, isField := strings.CutPrefix(field, ".")
		if !closed || !isField {
			return nil, fmt.Errorf("{{%s is no placeholder such as {{.name}}", field)
		}
		parsed, sentence = append(parsed, name), after
	}
}

func (p pieces) Execute(data any) (string, error) {
	values, _ := data.(map[string]string)
	var sentence strings.Builder
	for i, piece := range p {
		if i%2 == 1 {
			var given bool
			if piece, given = values[piece]; !given {
				piece = missingValue
			}
		}
		sentence.WriteString(piece)
	}
	return sentence.String(), nil
}
