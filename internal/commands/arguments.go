package commands

import (
	"encoding/json"
	"strconv"

	"github.com/bwmarrin/discordgo"

	"breakwater/internal/discord"
)

// argument is an option as it was filled in, or a subcommand with its own.
type argument struct {
	Name    string                                 `json:"name"`
	Type    discordgo.ApplicationCommandOptionType `json:"type"`
	Value   literal                                `json:"value"`
	Focused bool                                   `json:"focused"`
	Options arguments                              `json:"options"`
}

// literal is a string, number or boolean, as text.
type literal string

func (l *literal) UnmarshalJSON(data []byte) error {
	if data[0] == '"' || string(data) == "null" {
		return json.Unmarshal(data, (*string)(l))
	}
	*l = literal(data)
	return nil
}

type arguments []argument

// text is empty for an option that was left out.
func (args arguments) text(name string) string {
	for _, arg := range args {
		if arg.Name == name {
			return string(arg.Value)
		}
	}
	return ""
}

func (args arguments) flag(name string) bool { return args.text(name) == "true" }

// numberIn reads an id or a count, which is zero if it was left out. Options
// have been checked by then, so it cannot be malformed.
func numberIn[N ~uint64](args arguments, name string) N {
	n, _ := strconv.ParseUint(args.text(name), 10, 64)
	return N(n)
}

func (args arguments) user() discord.UserID { return numberIn[discord.UserID](args, "user") }
