package wording

import (
	"embed"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"sync"

	"github.com/goccy/go-yaml"
	"github.com/nicksnyder/go-i18n/v2/i18n"
	"golang.org/x/text/language"
)

// Locale is a language as Discord names it, such as "en-GB" or "pt-BR".
type Locale string

// English is the language of the source, and stands in for any that is missing.
const English Locale = "en-US"

// Language is one translation of the catalogue.
type Language struct {
	// Locales are those of Discord's that it serves.
	Locales []Locale
	// sentences reads the files on first use, as most operators need few languages.
	sentences func() *i18n.Localizer
	files     string
}

// Languages has a line for each language.
var Languages = []Language{
	newLanguage("en/*.yaml", English, "en-GB"),
	newLanguage("es/*.yaml", "es-ES", "es-419"),
	newLanguage("pt-BR/*.yaml", "pt-BR"),
	newLanguage("de/*.yaml", "de"),
	newLanguage("fr/*.yaml", "fr"),
	newLanguage("ru/*.yaml", "ru"),
}

//go:embed catalogue
var catalogue embed.FS

func newLanguage(files string, locales ...Locale) Language {
	return Language{Locales: locales, files: files, sentences: sync.OnceValue(func() *i18n.Localizer {
		tag := language.MustParse(string(locales[0]))
		bundle := i18n.NewBundle(tag)
		messages, err := readMessages(files)
		if err != nil {
			panic(err) // The files are in the binary, and a test reads them all.
		}
		bundle.MustAddMessages(tag, messages...)
		return i18n.NewLocalizer(bundle)
	})}
}

func readMessages(files string) ([]*i18n.Message, error) {
	paths, err := fs.Glob(catalogue, "catalogue/"+files)
	if err != nil {
		return nil, err
	}
	var messages []*i18n.Message
	for _, path := range paths {
		data, err := catalogue.ReadFile(path)
		if err != nil {
			return nil, err
		}
		file, err := i18n.ParseMessageFileBytes(data, path, map[string]i18n.UnmarshalFunc{"yaml": yaml.Unmarshal})
		if err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
		messages = append(messages, file.Messages...)
	}
	return messages, nil
}

// Preload reads the English catalogue, so that the first case need not wait for it.
func Preload() { Languages[0].sentences() }

// Has reports whether the catalogue holds a sentence.
func Has(code Code) bool { return say(English, code, nil) != string(code) }

// say falls back to English, and then to the code itself, which a later release may have stored.
func say(locale Locale, code Code, values map[string]string) string {
	request := &i18n.LocalizeConfig{MessageID: string(code), TemplateData: values, TemplateParser: placeholderParser{}}
	if count, counted := values[countName]; counted {
		request.PluralCount = strings.TrimPrefix(count, "-")
	}
	for _, name := range decimalNames {
		if number, given := values[name]; given && strings.Contains(number, ".") {
			values[name] = strings.Replace(number, ".", say(locale, "common.decimal_mark", nil), 1)
		}
	}
	for _, l := range []Language{languageOf(locale), Languages[0]} {
		// A sentence with a single form comes with an error when a count asks for another.
		if sentence, _ := l.sentences().Localize(request); sentence != "" {
			return sentence
		}
	}
	return string(code)
}

// decimalNames are the placeholders that may hold a fraction.
var decimalNames = []string{countName, "seconds"}

func languageOf(locale Locale) Language {
	for _, l := range Languages {
		if slices.Contains(l.Locales, locale) {
			return l
		}
	}
	return Languages[0]
}
