package wording

import (
	"cmp"
	"encoding/json"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/buger/jsonparser"

	"breakwater/internal/wording/inert"
)

// A case's sentences are made and read before its sanction goes out. So texts
// are written and read here directly, and encoding/json, which would go through
// a nested one once for each level, only checks what comes from the store.

// phrase is a sentence with its values, or parts with what goes between them.
type phrase struct {
	Code      Code            `json:"code,omitempty"`
	Values    map[string]Text `json:"values,omitempty"`
	Parts     []Text          `json:"parts,omitempty"`
	Separator string          `json:"separator,omitempty"`
	// Escaped, if not zero, is the limit within which the parts are made inert.
	Escaped int `json:"escaped,omitempty"`
}

// text writes what json.Marshal would.
func (p phrase) text() Text {
	b := append(make([]byte, 0, 256), '{')
	if p.Code != "" {
		b = append(appendString(append(b, `"code":`...), string(p.Code)), ',')
	}
	if len(p.Values) > 0 {
		b = append(b, `"values":{`...)
		for _, name := range slices.Sorted(maps.Keys(p.Values)) {
			b = p.Values[name].appendItem(append(appendString(b, name), ':'))
		}
		b = append(b[:len(b)-1], "},"...)
	}
	if len(p.Parts) > 0 {
		b = append(b, `"parts":[`...)
		for _, part := range p.Parts {
			b = part.appendItem(b)
		}
		b = append(b[:len(b)-1], "],"...)
	}
	if p.Separator != "" {
		b = append(appendString(append(b, `"separator":`...), p.Separator), ',')
	}
	if p.Escaped != 0 {
		b = append(strconv.AppendInt(append(b, `"escaped":`...), int64(p.Escaped), 10), ',')
	}
	return Text{string(append(b[:max(1, len(b)-1)], '}'))}
}

func (t Text) appendItem(b []byte) []byte {
	return append(append(b, cmp.Or(t.encoded, `""`)...), ',')
}

func appendString(b []byte, s string) []byte {
	if strings.ContainsFunc(s, func(r rune) bool { return r < ' ' || r > '~' || strings.ContainsRune(`"\<>&`, r) }) {
		escaped, _ := json.Marshal(s) // A string always encodes.
		return append(b, escaped...)
	}
	return append(append(append(b, '"'), s...), '"')
}

// In is the text in a reader's language, or in English where that lacks it.
func (t Text) In(locale Locale) string {
	value, kind, _, _ := jsonparser.Get([]byte(t.encoded))
	return read(value, kind, locale)
}

// read ignores the parser's errors: only sound JSON becomes a Text.
func read(data []byte, kind jsonparser.ValueType, locale Locale) string {
	if kind != jsonparser.Object {
		literal, _ := jsonparser.ParseString(data)
		return literal
	}
	var p phrase
	var parts []string
	values := map[string]string{}
	_ = jsonparser.ObjectEach(data, func(key, field []byte, kind jsonparser.ValueType, _ int) error {
		switch string(key) {
		case "code":
			p.Code = Code(read(field, kind, locale))
		case "separator":
			p.Separator = read(field, kind, locale)
		case "escaped":
			p.Escaped, _ = strconv.Atoi(string(field))
		case "parts":
			_, _ = jsonparser.ArrayEach(field, func(part []byte, kind jsonparser.ValueType, _ int, _ error) {
				parts = append(parts, read(part, kind, locale))
			})
		case "values":
			return jsonparser.ObjectEach(field, func(name, value []byte, kind jsonparser.ValueType, _ int) error {
				values[string(name)] = read(value, kind, locale)
				return nil
			})
		}
		return nil
	})
	switch {
	case p.Code != "":
		return say(locale, p.Code, values)
	case p.Escaped > 0:
		return inert.Markdown(strings.Join(parts, p.Separator), p.Escaped)
	}
	return strings.Join(parts, p.Separator)
}

// MarshalJSON writes the code and values.
func (t Text) MarshalJSON() ([]byte, error) { return []byte(cmp.Or(t.encoded, `""`)), nil }

// UnmarshalJSON takes a plain string as a literal, which is how store format 1
// holds its English sentences.
func (t *Text) UnmarshalJSON(data []byte) (err error) {
	var literal string
	var p phrase
	switch {
	case len(data) == 0:
	case data[0] == '"':
		err = json.Unmarshal(data, &literal)
	default:
		err = json.Unmarshal(data, &p)
	}
	if *t = Literal(literal); p.Code != "" || len(p.Parts) > 0 {
		*t = p.text()
	}
	return err
}
