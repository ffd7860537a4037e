package wording

import (
	"testing"

	"github.com/nicksnyder/go-i18n/v2/i18n/template"
)

func TestEverySentenceIsFilledAsTextTemplateWouldFillIt(t *testing.T) {
	fill := func(parser template.Parser, sentence string) string {
		parsed, err := parser.Parse(sentence, "", "")
		if err != nil {
			t.Fatalf("%q: %v", sentence, err)
		}
		filled, err := parsed.Execute(map[string]string{countName: "{{.case}}", "case": "7", "rule": ""})
		if err != nil {
			t.Fatalf("%q: %v", sentence, err)
		}
		return filled
	}
	for _, l := range Languages {
		for _, m := range messagesOf(t, l) {
			for _, sentence := range []string{m.One, m.Few, m.Many, m.Other} {
				if got, want := fill(placeholderParser{}, sentence), fill(new(template.TextParser), sentence); got != want {
					t.Errorf("got %q, want %q", got, want)
				}
			}
		}
	}
}
