# marpa_expression.pl TEXT: times Marpa::R2 from text to first tree, on ambiguous-expression.lark.
use strict;
use warnings;
use List::Util qw(min);
use Marpa::R2;
use Time::HiRes qw(time);

my $grammar = Marpa::R2::Scanless::G->new({source => \<<'END'});
:default ::= action => ::array
sum ::= sum '+' sum | sum '-' sum | product
product ::= product '*' product | product '/' product | unary
unary ::= atom | '-' atom
atom ::= '(' sum ')' | integer | name '(' arguments ')'
arguments ::= sum+ separator => comma proper => 1
comma ~ ','
integer ~ [0-9]+
name ~ [A-Za-z]+
space ~ [\s]+
:discard ~ space
END

sub timed {
    my $start = time;
    my $parser = Marpa::R2::Scanless::R->new({grammar => $grammar, too_many_earley_items => 0});
    $parser->read(\$ARGV[0]);
    defined $parser->value or die "no parse\n";
    return time - $start;
}
printf qq({"seconds": %.6f}\n), min(map { timed() } 1 .. 2);
