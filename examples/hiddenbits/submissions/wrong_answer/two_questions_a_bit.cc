// Finds the string, but may ask 2n questions.
#include <iostream>
#include <string>

int main() {
    size_t n;
    std::string known, reply;
    auto ask = [&](const std::string &word) {
        std::cout << "? " << word << std::endl;
        return std::cin >> reply && reply == "Yes";
    };
    std::cin >> n;
    while (known.size() < n) {
        if (ask(known + '1')) known += '1';
        else if (ask(known + '0')) known += '0';
        else break;
    }
    while (known.size() < n) known = (ask('1' + known) ? '1' : '0') + known;
    std::cout << "! " << known << std::endl;
}
