# Bash completion for ballpoint.
_ballpoint() {
    local word=${COMP_WORDS[COMP_CWORD]} choices=
    local reduction='--to --extremes --join --independent --degree --tolerance --growth --ends --method --points --knots --measure --simplify --polynomial --match-boundaries --thorough'
    local parts='--plot --no-plot --comb --no-comb --polygons --no-polygons --labels --no-labels --legend --no-legend --scale --no-scale --caption --no-caption'
    case ${COMP_WORDS[COMP_CWORD - 1]} in
    --method) choices='least-squares homogeneous minimax tightest chebyshev kharitonov' ;;
    --to) choices='lines arcs quadratics cubics cubics,arcs' ;;
    --basis | --into)
        choices='bezier said-ball said-bezier wang-ball wang-bezier'
        [[ ${COMP_WORDS[1]} != matrix ]] || choices+=' power'
        ;;
    --ends) choices='free C0 C1 C2 G1 G2' ;;
    --measure) choices='parameter shape' ;;
    --knots) choices='uniform fitted' ;;
    --rows) choices='control through' ;;
    --format) choices='ballpoint svg svgz dxf dxf-r12 csv tsv airfoil geomdl iges step' ;;
    *)
        if ((COMP_CWORD == 1)); then
            choices='reduce convert check info render matrix --help --version'
        elif [[ $word == -* ]]; then
            case ${COMP_WORDS[1]} in
            reduce) choices="$reduction --angle --output --output-dir --flatten --outline --centre --format --digits --json --errors" ;;
            convert) choices='--output --output-dir --flatten --outline --centre --format --digits --basis --position --degree --radius --half-width --tolerance' ;;
            check) choices='--tolerance --growth --measure --ends --basis --position --verbose --json --errors' ;;
            info) choices='--json' ;;
            render) choices="$reduction --output --shape --size --width --candidate --basis --position $parts" ;;
            matrix) choices='--basis --position --degree --into --into-position --reduce-to --ends --fractions --latex' ;;
            esac
            [[ ${COMP_WORDS[1]} == matrix ]] || choices+=' --rows'
            choices+=' --help'
        fi
        ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -o default -F _ballpoint ballpoint
