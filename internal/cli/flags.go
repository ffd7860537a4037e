package cli

import (
	"cmp"
	"errors"
	"io"
	"log/slog"
	"os"
	"strings"
	"time"

	"github.com/alecthomas/kong"

	"breakwater/internal/duration"
	"breakwater/internal/policy"
	"breakwater/internal/service"
)

func defaults() kong.Vars {
	return kong.Vars{
		"presets":        strings.Join(policy.Presets(), ", "),
		"default_preset": policy.DefaultPreset,
		"keep_cases":     duration.Format(service.DefaultKeepCases),
		"grace":          duration.Format(service.DefaultGrace),
	}
}

// policyFlags choose a policy. They read their variables themselves, so that
// either flag overrides both variables.
type policyFlags struct {
	Preset string `help:"One of ${presets}; the default is ${default_preset} ($$BREAKWATER_PRESET)." placeholder:"NAME"`
	Policy string `help:"A policy file, in place of a preset ($$BREAKWATER_POLICY)." placeholder:"FILE"`
}

func (f policyFlags) load() (*policy.Policy, error) {
	both := "give --preset or --policy, not both"
	if f == (policyFlags{}) {
		f = policyFlags{Preset: os.Getenv("BREAKWATER_PRESET"), Policy: os.Getenv("BREAKWATER_POLICY")}
		both = "both BREAKWATER_PRESET and BREAKWATER_POLICY are set: keep one"
	}
	switch {
	case f.Preset != "" && f.Policy != "":
		return nil, errors.New(both)
	case f.Policy != "":
		return policy.Load(f.Policy)
	default:
		return policy.Preset(cmp.Or(f.Preset, policy.DefaultPreset))
	}
}

type dataFlags struct {
	DataDir string `help:"Where state is stored." env:"BREAKWATER_DATA_DIR" default:"./data"`
}

type apiFlags struct {
	APIURL string `name:"api-url" help:"Discord's API, without the version." env:"BREAKWATER_API_URL" default:"https://discord.com/api"`
}

type blocklistFlags struct {
	Blocklist []string `help:"Files or URLs that list blocked domains, separated by commas." env:"BREAKWATER_BLOCKLIST" placeholder:"SOURCE"`
}

type logFlags struct {
	LogLevel  slog.Level `help:"debug, info, warn or error." env:"BREAKWATER_LOG_LEVEL" default:"info"`
	LogFormat string     `help:"text or json." env:"BREAKWATER_LOG_FORMAT" enum:"text,json" default:"text"`
}

func (f logFlags) logger(w io.Writer) *slog.Logger {
	options := &slog.HandlerOptions{Level: f.LogLevel}
	if f.LogFormat == "json" {
		return slog.New(slog.NewJSONHandler(w, options))
	}
	return slog.New(slog.NewTextHandler(w, options))
}

// span is a length of time above zero, written as people do.
type span time.Duration

func (s *span) UnmarshalText(text []byte) error {
	length, err := duration.Parse(string(text))
	if err == nil && length <= 0 {
		return errors.New("must be longer than zero")
	}
	*s = span(length)
	return err
}
