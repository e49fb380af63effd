#!/bin/sh
# Makes an external solver for lotbench out of any command-line MILP solver.
#
#   sh solve.sh [--formulation NAME] [--format lp|mps] [--proof TEXT] COMMAND... < INSTANCE
#
# COMMAND runs in a temporary folder. It must read model.lp, or model.mps, and
# write model.sol. Where that file does not say whether the solution is optimal,
# as Gurobi's does not, give --proof the text by which the solver's log says so.
# lotbench must be on PATH, or named by the variable LOTBENCH.
set -eu

lotbench=${LOTBENCH:-lotbench}
formulation=aggregated
format=lp
proof=
while :; do
	case ${1:?give the command of a MILP solver} in
	--formulation) formulation=$2 ;;
	--format) format=$2 ;;
	--proof) proof=$2 ;;
	*) break ;;
	esac
	shift 2
done

folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
trap 'exit 130' INT TERM

cat >"$folder/instance.json"
"$lotbench" export "$folder/instance.json" --formulation "$formulation" --format "$format" >"$folder/model.$format"

# Some solvers exit with an error at a time limit, and still write a solution.
(cd "$folder" && "$@") >"$folder/log" 2>&1 </dev/null || true
if [ ! -s "$folder/model.sol" ]; then
	echo "$1 wrote no model.sol; its log ends:" >&2
	tail -n 5 "$folder/log" >&2
	exit 1
fi

"$lotbench" check "$folder/instance.json" "$folder/model.sol" --as-result >"$folder/result.json"
if [ -n "$proof" ] && grep -qF -e "$proof" "$folder/log"; then
	sed 's/"status":"feasible"/"status":"optimal"/' "$folder/result.json"
else
	cat "$folder/result.json"
fi
