package wording

import (
	"encoding/json"
	"testing"

	"pgregory.net/rapid"

	"breakwater/internal/dev/testkit/rapidtest"
)

var awkwardWords = rapid.OneOf(rapid.String(), rapid.StringOf(rapid.SampledFrom([]rune("a\"\\<&{}[],:\n\x7f\u2028😀"))))

func TestATextIsWrittenAsTheStoreWouldWriteIt(t *testing.T) {
	rapidtest.Check(t, func(t *rapid.T) {
		text := rapid.Map(awkwardWords, func(words string) Text { return New("common.and", With("first", words), Count(2)) })
		item := rapid.OneOf(text, rapid.Map(awkwardWords, Literal))
		p := phrase{
			Code: Code(awkwardWords.Draw(t, "code")), Values: rapid.MapOf(awkwardWords, item).Draw(t, "values"),
			Parts: rapid.SliceOf(item).Draw(t, "parts"), Separator: awkwardWords.Draw(t, "separator"), Escaped: rapid.IntRange(0, 2).Draw(t, "escaped"),
		}
		if want, err := json.Marshal(p); err != nil || p.text().encoded != string(want) {
			t.Fatalf("got %s, want %s (error %v)", p.text().encoded, want, err)
		}
	})
}

func TestAnyWordsComeOutAsTheyWentIn(t *testing.T) {
	rapidtest.Check(t, func(t *rapid.T) {
		first, last := awkwardWords.Draw(t, "first"), awkwardWords.Draw(t, "last")
		both := New("common.and", With("first", first), With("last", Literal(last)))
		if got, want := Join(last, both, both).String(), first+" and "+last+last+first+" and "+last; got != want {
			t.Fatalf("got %q, want %q", got, want)
		}
	})
}
