package crowd

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"breakwater/internal/detect"
	"breakwater/internal/links"
)

const (
	// slightLength is the length under which people type the same by chance.
	slightLength = 24
	// greetingLength is the longest text that one greeting word excuses.
	greetingLength = 64
)

// greetings are how real newcomers begin, in the languages most used on Discord.
var greetings = strings.Fields(`hi hii hello hey heya hiya yo sup howdy greetings welcome morning gm wave
	hola buenas ola olá oi salut bonjour coucou hallo moin ciao hej hei czesc cześć merhaba selam halo
	привет здравствуйте привіт こんにちは はじめまして 안녕하세요 你好 大家好 مرحبا`)

func isArmed(m *detect.Message) bool {
	return m.MassPing || slices.ContainsFunc(m.Links, func(l links.Link) bool { return !l.Media() })
}

// isSlight is true of short texts, and of the GIFs that everyone picks from one list.
func isSlight(m *detect.Message) bool {
	return !isArmed(m) && (len(m.Links) > 0 || utf8.RuneCountInString(m.Plain) < slightLength)
}

// couldBeRaid leaves out what a wave of real newcomers posts.
func couldBeRaid(m *detect.Message) bool {
	switch {
	case m.Plain == "":
		return m.Files != 0
	case isArmed(m) || utf8.RuneCountInString(m.Plain) > greetingLength:
		return true
	}
	words := strings.FieldsFunc(m.Plain, func(r rune) bool { return !unicode.IsLetter(r) })
	return len(words) > 0 && !slices.ContainsFunc(words, func(word string) bool { return slices.Contains(greetings, word) })
}
