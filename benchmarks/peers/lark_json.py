"""lark_json.py ALGORITHM GRAMMAR FILE: times Lark on our JSON grammar, less our additions to the notation."""
import json
import re
import sys
import timeit
from pathlib import Path

from lark import Lark

algorithm, grammar, file = sys.argv[1:]
plain = re.sub(r"^%(lexer|display).*|\bkey=", "", Path(grammar).read_text(), flags=re.M)
parser, text = Lark(plain, parser=algorithm, lexer="basic"), Path(file).read_text()
runs = timeit.repeat(lambda: parser.parse(text), number=1, repeat=3 if algorithm == "lalr" else 1)
print(json.dumps({"seconds": min(runs)}))
