// Package wording holds every sentence that a person reads in Discord. Code
// passes around a Text, which is a code and values, and the catalogue turns it
// into the reader's language at the last moment.
package wording

import (
	"fmt"
	"time"
)

// Code names a sentence of the catalogue. Cases store codes, so a released
// one keeps its meaning and its values' names.
type Code string

// Text is something to say, in no language yet. The zero Text says nothing.
// Texts are comparable, and are stored as they are.
type Text struct {
	// encoded is JSON: a string for a literal, or else a phrase.
	encoded string
}

// Value fills one placeholder of a sentence.
type Value struct {
	name string
	text Text
}

// countName is the placeholder that also chooses a sentence's plural form.
const countName = "count"

// New is a sentence of the catalogue.
func New(code Code, values ...Value) Text {
	p := phrase{Code: code, Values: make(map[string]Text, len(values))}
	for _, value := range values {
		p.Values[value.name] = value.text
	}
	return p.text()
}

// With fills {{.name}}. A duration is put into words; anything else goes in as
// it is, so users' text must have been through package inert.
func With[T Text | ~string | ~int | ~int64 | ~uint64](name string, value T) Value {
	switch value := any(value).(type) {
	case Text:
		return Value{name, value}
	case time.Duration:
		return Value{name, Duration(value)}
	}
	return Value{name, Literal(fmt.Sprint(value))}
}

// Count fills {{.count}} and chooses the plural form.
func Count(n int) Value { return With(countName, n) }

// Literal reads the same in every language: a name, or a moderator's own words.
func Literal(text string) Text {
	if text == "" {
		return Text{}
	}
	return Text{string(appendString(nil, text))}
}

// Join puts a separator between the parts that say something.
func Join(separator string, parts ...Text) Text {
	p := phrase{Separator: separator}
	for _, part := range parts {
		if !part.IsZero() {
			p.Parts = append(p.Parts, part)
		}
	}
	switch len(p.Parts) {
	case 0:
		return Text{}
	case 1:
		return p.Parts[0]
	}
	return p.text()
}

// List reads as "a, b and c".
func List(parts ...Text) Text { return listWith("common.and", parts) }

// Either reads as "a, b or c".
func Either(parts ...Text) Text { return listWith("common.or", parts) }

// Inert is for a text that holds users' words as they were typed.
func Inert(text Text, limit int) Text { return phrase{Parts: []Text{text}, Escaped: limit}.text() }

func listWith(conjunction Code, parts []Text) Text {
	last := len(parts) - 1
	if last < 1 {
		return Join("", parts...)
	}
	return New(conjunction, With("first", Join(", ", parts[:last]...)), With("last", parts[last]))
}

// IsZero reports whether t says nothing.
func (t Text) IsZero() bool { return t.encoded == "" }

// Equal reports whether two texts have the same codes and values.
func (t Text) Equal(other Text) bool { return t == other }

// String is the text in English.
func (t Text) String() string { return t.In(English) }
