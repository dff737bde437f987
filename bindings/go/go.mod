module steinercut

go 1.19
