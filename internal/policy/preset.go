package policy

import (
	"embed"
	"io/fs"
	"path"
	"strings"
)

// DefaultPreset serves guilds and operators who have chosen nothing.
const DefaultPreset = "balanced"

//go:embed presets/*.yaml
var presetFiles embed.FS

func presetPath(name string) string { return "presets/" + name + ".yaml" }

// Presets lists the presets' names in alphabetical order.
func Presets() []string {
	// Glob fails only on a malformed pattern.
	names, _ := fs.Glob(presetFiles, presetPath("*"))
	for i, name := range names {
		names[i] = strings.TrimSuffix(path.Base(name), ".yaml")
	}
	return names
}

// Preset is a fresh copy of a shipped policy.
func Preset(name string) (*Policy, error) {
	name, err := choose("preset", name, Presets())
	if err != nil {
		return nil, err
	}
	data, err := presetFiles.ReadFile(presetPath(name))
	if err != nil {
		return nil, err
	}
	return Parse(presetPath(name), data)
}

// PresetDescription is the comment on a preset's first line, short enough for
// a select menu, or "" for an unknown name.
func PresetDescription(name string) string {
	data, err := presetFiles.ReadFile(presetPath(name))
	if err != nil {
		return ""
	}
	firstLine, _, _ := strings.Cut(string(data), "\n")
	return strings.TrimSpace(strings.TrimPrefix(firstLine, "#"))
}
