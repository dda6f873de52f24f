// Skiena and Sundaram's algorithm: at most n + 2 + log(n + 1) questions.
#include <iostream>
#include <string>
using namespace std;

bool ask(const string &word) {
    string reply;
    cout << "? " << word << endl;
    if (!(cin >> reply)) exit(0);
    return reply == "Yes";
}

int main() {
    // Reading until the input ends is a common habit, and the validator must allow it.
    for (size_t n; cin >> n;) {
        size_t run = 0, too_long = n + 1;
        while (too_long - run > 1) {
            size_t middle = (run + too_long) / 2;
            (ask(string(middle, '0')) ? run : too_long) = middle;
        }
        string known(run, '0'), assumed;
        while (assumed.size() <= run) {
            if (ask(known + assumed + '1')) known += assumed + '1', assumed = "";
            else assumed += '0';
        }
        while (ask(known + '0')) known += '0';
        while (known.size() < n) known = (ask('1' + known) ? '1' : '0') + known;
        cout << "! " << known << endl;
    }
}
