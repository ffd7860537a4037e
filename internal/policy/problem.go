package policy

import (
	"fmt"
	"strconv"
	"strings"

	"breakwater/internal/suggest"
)

// maxQuoted is how many characters of a value an error repeats.
const maxQuoted = 40

// quote makes a user's value safe for a one-line error.
func quote[S ~string](value S) string {
	return strconv.Quote(shorten(string(value), maxQuoted))
}

func shorten(text string, characters int) string {
	for offset := range text {
		if characters == 0 {
			return text[:offset] + "…"
		}
		characters--
	}
	return text
}

// canonical forgives the letter case and the word separators of a name.
func canonical(name string) string {
	return strings.ReplaceAll(strings.ToLower(strings.Join(strings.Fields(name), "_")), "-", "_")
}

// choose finds the option that the text names.
func choose[S ~string](what, text string, options []S) (S, error) {
	name := canonical(text)
	for _, option := range options {
		if name == canonical(string(option)) {
			return option, nil
		}
	}
	return "", unknown(what, text, options)
}

func unknown[S ~string](what, text string, options []S) error {
	if nearest := suggest.Nearest(text, options); nearest != "" {
		return fmt.Errorf("unknown %s %s; did you mean %q?", what, quote(text), nearest)
	}
	if len(options) == 0 {
		return fmt.Errorf("unknown %s %s; there are none to set", what, quote(text))
	}
	return fmt.Errorf("unknown %s %s; use %s", what, quote(text), oneOf(options))
}

// oneOf lists options as in "live, log or off".
func oneOf[S ~string](options []S) string {
	names := texts(options)
	last := len(names) - 1
	if last < 1 {
		return strings.Join(names, "")
	}
	return strings.Join(names[:last], ", ") + " or " + names[last]
}

func texts[S ~string](values []S) []string {
	var all []string
	for _, value := range values {
		all = append(all, string(value))
	}
	return all
}
